using System.Reflection;
using System.Runtime.Versioning;

namespace DebugTree.Tests;

public class BuildTests
{
    [Fact]
    public void TheIntendedBuildIsUnderTest()
    {
#if AGAINST_NETSTANDARD
        const string Expected = ".NETStandard,Version=v2.0";
#elif ON_NET8
        const string Expected = ".NETCoreApp,Version=v8.0";
        Assert.Equal(8, Environment.Version.Major);
#else
        const string Expected = ".NETCoreApp,Version=v10.0";
#endif
        Assert.Equal(Expected, typeof(Tree).Assembly.GetCustomAttribute<TargetFrameworkAttribute>().FrameworkName);
    }
}

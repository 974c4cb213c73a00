using Xunit.Abstractions;
using Xunit.Sdk;

namespace DebugTree.Adapters;

/// <summary>Tells xunit to run the assembly with <see cref="TreeFramework"/>.</summary>
internal sealed class TreeFrameworkDiscoverer : ITestFrameworkTypeDiscoverer
{
    public Type GetTestFrameworkType(IAttributeInfo attribute) => typeof(TreeFramework);
}

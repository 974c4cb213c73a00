using Xunit.Abstractions;
using Xunit.Sdk;

namespace DebugTree.Adapters;

internal sealed class TreeFrameworkDiscoverer : ITestFrameworkTypeDiscoverer
{
    public Type GetTestFrameworkType(IAttributeInfo attribute) => typeof(TreeFramework);
}

using Xunit.Abstractions;
using Xunit.Sdk;

namespace DebugTree.Adapters;

/// <summary>Finds a fact as xunit does, and gives it a tree.</summary>
internal sealed class TreeFactDiscoverer(IMessageSink diagnostics) : IXunitTestCaseDiscoverer
{
    public IEnumerable<IXunitTestCase> Discover(
        ITestFrameworkDiscoveryOptions discoveryOptions, ITestMethod testMethod, IAttributeInfo factAttribute)
    {
        var cases = new FactDiscoverer(diagnostics).Discover(discoveryOptions, testMethod, factAttribute);
        return TreeTestCase.Wrap(cases, factAttribute);
    }
}

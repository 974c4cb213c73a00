using Xunit.Abstractions;
using Xunit.Sdk;

namespace DebugTree.Adapters;

/// <summary>Finds a theory's cases as xunit does, and gives each a tree.</summary>
internal sealed class TreeTheoryDiscoverer(IMessageSink diagnostics) : IXunitTestCaseDiscoverer
{
    public IEnumerable<IXunitTestCase> Discover(
        ITestFrameworkDiscoveryOptions discoveryOptions, ITestMethod testMethod, IAttributeInfo factAttribute)
    {
        var cases = new TheoryDiscoverer(diagnostics).Discover(discoveryOptions, testMethod, factAttribute);
        return TreeTestCase.Wrap(cases, factAttribute);
    }
}

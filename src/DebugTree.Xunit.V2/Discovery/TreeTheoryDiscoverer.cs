using Xunit.Abstractions;
using Xunit.Sdk;

namespace DebugTree.Adapters;

internal sealed class TreeTheoryDiscoverer(IMessageSink diagnostics) : IXunitTestCaseDiscoverer
{
    public IEnumerable<IXunitTestCase> Discover(ITestFrameworkDiscoveryOptions discoveryOptions, ITestMethod testMethod, IAttributeInfo factAttribute) =>
        TreeTestCase.Wrap(new TheoryDiscoverer(diagnostics).Discover(discoveryOptions, testMethod, factAttribute), factAttribute);
}

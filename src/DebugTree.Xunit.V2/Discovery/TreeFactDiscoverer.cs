using Xunit.Abstractions;
using Xunit.Sdk;

namespace DebugTree.Adapters;

internal sealed class TreeFactDiscoverer(IMessageSink diagnostics) : IXunitTestCaseDiscoverer
{
    public IEnumerable<IXunitTestCase> Discover(ITestFrameworkDiscoveryOptions discoveryOptions, ITestMethod testMethod, IAttributeInfo factAttribute) =>
        TreeTestCase.Wrap(new FactDiscoverer(diagnostics).Discover(discoveryOptions, testMethod, factAttribute), factAttribute);
}

using Xunit.Abstractions;
using Xunit.Sdk;

namespace DebugTree.Tests;

/// <summary>Takes a fact's messages and sends only those of its last attempt, as the packages that retry do.</summary>
public sealed class RetriedTestCase : XunitTestCase
{
    [Obsolete("For xunit's deserializer.")]
    public RetriedTestCase()
    {
    }

    public RetriedTestCase(IMessageSink diagnostics, ITestMethod method, object[] arguments)
        : base(diagnostics, TestMethodDisplay.Method, TestMethodDisplayOptions.None, method, arguments)
    {
    }

    public override async Task<RunSummary> RunAsync(
        IMessageSink diagnosticMessageSink,
        IMessageBus messageBus,
        object[] constructorArguments,
        ExceptionAggregator aggregator,
        CancellationTokenSource cancellationTokenSource)
    {
        await base.RunAsync(diagnosticMessageSink, new HeldBack(), constructorArguments, aggregator, cancellationTokenSource);

        var last = new HeldBack();
        var summary = await base.RunAsync(diagnosticMessageSink, last, constructorArguments, aggregator, cancellationTokenSource);
        foreach (var message in last.Messages)
            messageBus.QueueMessage(message);
        return summary;
    }

    private sealed class HeldBack : IMessageBus
    {
        public List<IMessageSinkMessage> Messages { get; } = [];

        public bool QueueMessage(IMessageSinkMessage message)
        {
            Messages.Add(message);
            return true;
        }

        public void Dispose() => Messages.Clear();
    }
}

[AttributeUsage(AttributeTargets.Method)]
[XunitTestCaseDiscoverer("DebugTree.Tests.RetriedDiscoverer", "DebugTree.Xunit.Tests")]
public sealed class RetriedAttribute : FactAttribute;

/// <summary>Gives a method with a parameter the one row 7.</summary>
public sealed class RetriedDiscoverer(IMessageSink diagnostics) : IXunitTestCaseDiscoverer
{
    public IEnumerable<IXunitTestCase> Discover(
        ITestFrameworkDiscoveryOptions discoveryOptions,
        ITestMethod testMethod,
        IAttributeInfo factAttribute)
    {
        object[] row = testMethod.Method.GetParameters().Any() ? [7] : null;
        return [new RetriedTestCase(diagnostics, testMethod, row)];
    }
}

using Xunit.Abstractions;

namespace DebugTree.Adapters;

/// <summary>Puts a <see cref="TreeSink"/> between another executor and the runner.</summary>
internal sealed class TreeExecutor(ITestFrameworkExecutor inner)
    : Xunit.LongLivedMarshalByRefObject, ITestFrameworkExecutor
{
    public ITestCase Deserialize(string value) => inner.Deserialize(value);

    public void RunAll(
        IMessageSink executionMessageSink,
        ITestFrameworkDiscoveryOptions discoveryOptions,
        ITestFrameworkExecutionOptions executionOptions)
    {
        var sink = new TreeSink(executionMessageSink, executionOptions);
        inner.RunAll(sink, discoveryOptions, new SynchronousOptions(executionOptions));
    }

    public void RunTests(
        IEnumerable<ITestCase> testCases,
        IMessageSink executionMessageSink,
        ITestFrameworkExecutionOptions executionOptions)
    {
        var sink = new TreeSink(executionMessageSink, executionOptions);
        inner.RunTests(testCases, sink, new SynchronousOptions(executionOptions));
    }

    public void Dispose() => inner.Dispose();
}

using Xunit.Abstractions;
using Xunit.Sdk;

namespace DebugTree.Adapters;

/// <summary>
/// Observes a whole run on the tests' own flows, and gives a tree to each test that <see cref="TreeOutputAttribute"/>
/// covers. The runner gets its messages as it configured: by default one at a time, on another thread.
/// </summary>
internal sealed class TreeSink : Xunit.LongLivedMarshalByRefObject, IMessageSink, IDisposable
{
    private readonly IMessageSink _runner;
    private readonly IMessageBus _queue;
    private readonly TreeBus _trees;
    private volatile bool _hasFinished;

    public TreeSink(IMessageSink runner, ITestFrameworkExecutionOptions options)
    {
        _runner = runner;
        _queue = options.SynchronousMessageReportingOrDefault()
            ? new SynchronousMessageBus(runner, stopOnFail: false)
            : new MessageBus(runner);
        _trees = new TreeBus(_queue, StartReport);
    }

    public bool OnMessage(IMessageSinkMessage message)
    {
        if (_hasFinished)
            return _runner.OnMessage(message);
        if (message is ITestMethodStarting starting)
            RunningMethod.Start(starting.TestMethod);

        var shouldContinue = _trees.QueueMessage(message);
        if (message is ITestAssemblyFinished)
            Dispose();
        return shouldContinue;
    }

    /// <summary>Waits until the runner has had every message.</summary>
    public void Dispose()
    {
        _hasFinished = true;
        _trees.Dispose();
        _queue.Dispose();
    }

    private TestReport? StartReport(ITest test)
    {
        // A TreeFact's own message bus has handled it already.
        if (TestReport.Current?.Test == test)
            return null;
        if (Settings.Nearest(test.TestCase.TestMethod) is not { } settings)
            return null;

        var alreadyRun = RunningMethod.Current?.TakeUnannouncedTest(test, settings);
        return alreadyRun ?? TestReport.StartAtSetUp(test, settings, _queue);
    }
}

using System.Collections.Concurrent;
using Xunit.Abstractions;
using Xunit.Sdk;

namespace DebugTree.Adapters;

/// <summary>
/// xunit 2 reports a test's outcome only to the message bus. It reports a test's start from the flow that then runs it,
/// so a tree that is made current here reaches the constructor, the test and Dispose.
/// </summary>
/// <param name="inner">Where the messages go on to, with the trees added.</param>
/// <param name="start">Starts a test's report, or gives null to leave the test alone.</param>
internal sealed class TreeBus(IMessageBus inner, Func<ITest, TestReport?> start) : IMessageBus
{
    private readonly ConcurrentDictionary<ITest, TestReport> _reports = new();

    public bool QueueMessage(IMessageSinkMessage message)
    {
        switch (message)
        {
            case ITestStarting starting when start(starting.Test) is { } report:
                _reports[starting.Test] = report;
                return inner.QueueMessage(message);
            case ITestResultMessage result when _reports.TryGetValue(result.Test, out var report):
                report.End(result);
                return inner.QueueMessage(WithOutput(result, report.Output));
            case ITestFinished finished when _reports.TryRemove(finished.Test, out var report):
                // A test that was cancelled has had no result.
                report.Discard();
                return inner.QueueMessage(WithOutput(finished, report.Output));
            default:
                return inner.QueueMessage(message);
        }
    }

    // Its creator disposes the inner bus.
    public void Dispose()
    {
        foreach (var report in _reports.Values)
            report.Discard();
    }

    private static IMessageSinkMessage WithOutput(IMessageSinkMessage message, string trees)
    {
        if (trees.Length == 0)
            return message;

        return message switch
        {
            ITestFailed failed => new TestFailed(
                failed.Test,
                failed.ExecutionTime,
                failed.Output + trees,
                failed.ExceptionTypes,
                failed.Messages,
                failed.StackTraces,
                failed.ExceptionParentIndices),
            ITestPassed passed => new TestPassed(passed.Test, passed.ExecutionTime, passed.Output + trees),
            ITestFinished finished => new TestFinished(finished.Test, finished.ExecutionTime, finished.Output + trees),
            _ => message,
        };
    }
}

using Xunit.Abstractions;
using Xunit.Sdk;

namespace DebugTree.Adapters;

/// <summary>
/// xunit 2 tells a test's outcome only to the message bus. It announces a test from the very flow that then runs it,
/// so a tree that is made current here reaches the constructor, the test and Dispose. A case's tests run one by one.
/// </summary>
internal sealed class TreeBus(IMessageBus inner, bool onlyOnFailure) : IMessageBus
{
    private TestTree? _tree;
    private string _listing = "";

    public bool QueueMessage(IMessageSinkMessage message)
    {
        if (message is ITestStarting)
        {
            _listing = "";
            _tree = new TestTree(text => _listing = text + Environment.NewLine, StreamMode.Completed);
        }
        else if (message is ITestResultMessage)
        {
            _tree?.End(print: !onlyOnFailure || message is ITestFailed);
        }

        return inner.QueueMessage(_listing.Length == 0 ? message : message switch
        {
            ITestFailed m => new TestFailed(m.Test, m.ExecutionTime, m.Output + _listing, m.ExceptionTypes, m.Messages, m.StackTraces, m.ExceptionParentIndices),
            ITestPassed m => new TestPassed(m.Test, m.ExecutionTime, m.Output + _listing),
            ITestFinished m => new TestFinished(m.Test, m.ExecutionTime, m.Output + _listing),
            _ => message,
        });
    }

    // The inner bus is the runner's to dispose.
    public void Dispose() => _tree?.End(print: false);
}

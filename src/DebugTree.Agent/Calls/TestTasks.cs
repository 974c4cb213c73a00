using DebugTree.Recording;
using DebugTree.Tracing;

namespace DebugTree.Agent;

/// <summary>
/// For rewritten code: a test such as <c>Task Fails() => Assert.ThrowsAsync(…)</c> lasts as long as its task, and
/// passes if that does.
/// </summary>
public static class TestTasks
{
    /// <summary>Replaces <see cref="TracedCall.Leave"/>.</summary>
    /// <param name="call">The test.</param>
    /// <param name="result">What it returns.</param>
    public static void Leave(TracedCall call, object? result)
    {
        if (result is not Task task
            || RunCalls.Position.Frame is not Branch { Parent: null } root
            || CallCounter.TestOf(root) is not { } test)
        {
            call.Leave();
            return;
        }

        RunCalls.Position.Frame = root.ReturnFrame;
        var handle = new ScopedBranch(RunCalls.Tree, root, ScopedBranch.Role.Owner);
        task.ContinueWith(
            ended => Close(test, handle, ended),
            CancellationToken.None,
            TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default);
    }

    private static void Close(RunMethod test, ScopedBranch root, Task task)
    {
        var exception = task.IsCanceled ? new TaskCanceledException(task) : task.Exception?.InnerException;
        if (exception is not null)
            test.SetThrown(root, exception);

        test.Close(root);
    }
}

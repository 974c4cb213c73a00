namespace DebugTree.Tests;

/// <summary>Methods that return a task without being async. Each listing is checked against a recording too.</summary>
public class ReturnedTaskTests
{
    [Fact]
    public async Task ACallEndsAsItsTaskDoes() => Assert.Equal("""
        A.Get() = 7
        A.GetValue() = 7
        A.Do()
        A.Get() = threw FormatException ✗
        └╼ threw System.FormatException: no
        A.Do() = (canceled)
        A.Now() = 3
        A.NowValue() = 4
        A.Nothing()
        A.Failed() = threw FormatException ✗
        └╼ threw System.FormatException: already
        A.Cold() = Task<Int32>
        """, await Sample.ListingAsync("""
        var gate = A.Gate = new(TaskCreationOptions.RunContinuationsAsynchronously);
        _ = (A.Get(), A.GetValue(), A.Do());
        gate.SetResult(7);
        _ = (A.Gate = new(), A.Get());
        A.Gate.SetException(new FormatException("no"));
        _ = (A.Gate = new(), A.Do());
        A.Gate.SetCanceled();
        _ = (A.Now(), A.NowValue(), A.Nothing(), A.Failed(), A.Cold());
        [Traced] class A
        {
            public static TaskCompletionSource<int> Gate;
            public static Task<int> Get() => Gate.Task;
            public static ValueTask<int> GetValue() => new(Gate.Task);
            public static Task Do() => Gate.Task;
            public static Task<int> Now() => Task.FromResult(3);
            public static ValueTask<int> NowValue() => new(4);
            public static ValueTask Nothing() => default;
            public static Task Failed() => Task.FromException(new FormatException("already"));
            public static Task<int> Cold() => new(Console.Read);
        }
        """));

    [Fact]
    public async Task AHandlerThatPassesOnItsWorkersTaskFailsWithItAndLeavesItsCallerOutside() => Assert.Equal("""
        A.Handle() = threw FormatException ✗
        └╼ A.Work() = threw FormatException
          └╼ threw System.FormatException: no
        A.Meanwhile()
        """, await Sample.ListingAsync("""
        var handling = A.Handle();
        A.Meanwhile();
        A.Gate.SetResult();
        try { await handling; } catch (FormatException) { }
        [Traced] class A
        {
            public static TaskCompletionSource Gate = new();
            public static Task Handle() => Work();
            public static void Meanwhile() { }
            static async Task Work() { await Gate.Task; throw new FormatException("no"); }
        }
        """));

    [Fact]
    public async Task TheProgramsContinuationStillRunsInlineAndItsExceptionIsStillUnobserved() => Assert.Equal(
        "A.Note(isInline: True, isReported: True)",
        (await Sample.ListingAsync("""
        var gate = new TaskCompletionSource();
        var thread = 0;
        A.Pass(gate.Task).ConfigureAwait(false).GetAwaiter().OnCompleted(() => thread = Environment.CurrentManagedThreadId);
        gate.SetResult();
        var isInline = thread == Environment.CurrentManagedThreadId;

        var error = new FormatException();
        var isReported = false;
        TaskScheduler.UnobservedTaskException += (_, args) => isReported |= args.Exception.InnerException == error;
        var forgetting = new Thread(() =>
        {
            var failing = new TaskCompletionSource();
            _ = A.Pass(failing.Task);
            failing.SetException(error);
        });
        forgetting.Start();
        forgetting.Join();
        GC.Collect();
        GC.WaitForPendingFinalizers();
        A.Note(isInline, isReported);
        [Traced] class A
        {
            public static Task Pass([NotTraced] Task task) => task;
            public static void Note(bool isInline, bool isReported) { }
        }
        """)).Split('\n')[^1]);

    [Fact]
    public async Task ASharedTaskThatNeverEndsKeepsOnlySoManyCalls()
    {
        var tree = await Sample.TreeAsync("""
            for (var i = 0; i < 150; i++)
                _ = A.WhenStopped();
            [Traced] class A
            {
                static readonly TaskCompletionSource Stop = new();
                public static Task WhenStopped() => Stop.Task;
            }
            """);

        Assert.Equal(100, tree.Snapshot().Count(call => call.IsOpen));
        Assert.Equal(50, tree.Snapshot().Count(call => call.Result == "Task"));
    }
}

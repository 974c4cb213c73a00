using Serilog;

namespace DebugTree.Tests;

/// <summary>Exceptions in pushes and scopes, of which the sink alone sees no end.</summary>
public class ThrownInScopeTests : ContextFixture
{
    private const string Threw = "threw System.IO.IOException: no";

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ACatchBlockThatLogsOutsideAScopeShowsThatItWasLeft(bool isPush)
    {
        try
        {
            using var job = Begin(isPush, "Job", 3);
            Log.Information("started");
            Fail();
        }
        catch (IOException)
        {
            Log.Warning("gave up");
        }

        Assert.Equal($"Job=3 threw ✗{{[INF] started,{Threw}}},[WRN] gave up", Outline());
        Assert.False(Builder.Snapshot()[0].IsOpen);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task AnAwaitOutsideAScopeShowsItEvenIfNothingWasLoggedThere(bool isPush)
    {
        _ = Log;
        using (Builder.AddBranch("run"))
            await Assert.ThrowsAsync<IOException>(() => FailInAsync(isPush, "Job"));

        Assert.Equal($"run{{Job=1 threw{{{Threw}}}}}", Outline());
    }

    [Fact]
    public async Task AnotherLoggersTreeGetsNothing()
    {
        var other = new TreeBuilder();
        using var unused = new LoggerConfiguration().WriteTo.DebugTree(other).CreateLogger();
        await Assert.ThrowsAsync<IOException>(() => FailInAsync(isPush: true, "Job", "started"));

        Assert.True(Builder.Snapshot()[0].IsFailed);
        Assert.Empty(other.Snapshot());
    }

    [Fact]
    public void AnExceptionThatIsWrappedOutsideAScopeHasLeftIt()
    {
        Assert.Throws<AggregateException>(() => WaitFor(FailInAsync(isPush: true, "Job", "started")));

        Assert.Equal($"Job=1 threw ✗{{[INF] started,{Threw}}}", Outline());
    }

    [Fact]
    public async Task TheScopeThatHandlesItStaysUnmarked()
    {
        using (Push("Batch", 1))
        {
            Log.Information("started");
            await Assert.ThrowsAsync<IOException>(() => FailInAsync(isPush: false, "Job"));
        }

        Log.Information("after");

        Assert.Equal($"Batch=1{{[INF] started,Job=1 threw{{{Threw}}}}},[INF] after", Outline());
    }

    [Fact]
    public void PushesAndBranchesInTurnAreAllMarkedAndTheTextShowsOnce()
    {
        try
        {
            using var job = Push("Job", 1);
            using var pay = Builder.AddBranch("pay");
            using var attempt = Push("Try", 2);
            Fail();
        }
        catch (IOException)
        {
            Builder.AddLeaf("caught");
        }

        Assert.Equal($"Job=1 threw ✗{{pay threw{{Try=2 threw{{{Threw}}}}}}},caught", Outline());
    }

    [Fact]
    public void AnExceptionThatIsHandledInsideAndReportedOutsideMarksNothing()
    {
        Exception handled;
        using (Push("Job", 1))
        {
            Log.Information("started");
            handled = Record.Exception(Fail);
        }

        Log.Warning(handled, "skipped");

        Assert.Equal("Job=1{[INF] started},[WRN] skipped", Outline());
    }

    [Fact]
    public async Task NorDoesASharedTaskThatIsAwaitedAgainElsewhere()
    {
        var shared = Task.FromException(new IOException("no"));
        using (Push("Job", 1))
        {
            Log.Information("started");
            await Assert.ThrowsAsync<IOException>(() => shared);
        }

        using (Push("Job", 2))
        {
            await Assert.ThrowsAsync<IOException>(() => shared);
            Log.Information("went on");
        }

        await Assert.ThrowsAsync<IOException>(() => shared);

        Assert.Equal("Job=1{[INF] started},Job=2{[INF] went on}", Outline());
    }

    [Fact]
    public void AScopeIsKeptOpenUntilItsExceptionCanShow()
    {
        try
        {
            using var job = Logger.BeginScope("Job");
            Log.Information("started");
            Fail();
        }
        catch (IOException)
        {
            Time.Advance(TimeSpan.FromMilliseconds(200));
            Assert.True(Builder.Snapshot()[0].IsOpen);
        }

        Time.Advance(TimeSpan.FromMilliseconds(200));
        Assert.False(Builder.Snapshot()[0].IsOpen);
    }

    [Fact]
    public void ACancellationIsNoFailure()
    {
        try
        {
            using var job = Push("Job", 1);
            Log.Information("started");
            new CancellationToken(canceled: true).ThrowIfCancellationRequested();
        }
        catch (OperationCanceledException)
        {
            Log.Information("stopping");
        }

        Assert.Equal("""
            Job=1 = (canceled)
            └╼ [INF] started
            [INF] stopping
            """, Builder.PeekString());
    }

    private static void Fail() => throw new IOException("no");

    private static void WaitFor(Task task) => task.Wait();

    private static string Outline(IEnumerable<TreeNode> nodes) => string.Join(",", nodes.Select(node =>
    {
        var result = node.Result?.Replace("threw IOException", " threw");
        var children = node.Children.Count > 0 ? $"{{{Outline(node.Children)}}}" : "";
        return $"{node.Label}{result}{(node.IsFailed ? " ✗" : "")}{children}";
    }));

    private string Outline() => Outline(Builder.Snapshot());

    private IDisposable Begin(bool isPush, string name, int id) =>
        isPush ? Push(name, id) : Logger.BeginScope($"{name}={id}");

    private async Task FailInAsync(bool isPush, string name, string message = null)
    {
        using var job = Begin(isPush, name, 1);
        if (message is not null)
            Log.Information(message);
        await Task.CompletedTask.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        Fail();
    }
}

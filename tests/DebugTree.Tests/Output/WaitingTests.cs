using System.Collections.Concurrent;

namespace DebugTree.Tests;

/// <summary>Who waits for a writer. A wait that should not happen is endless here, and so fails by the gate's patience.</summary>
public class WaitingTests
{
    private static readonly StreamOptions Endless = new() { MaxBlock = Timeout.InfiniteTimeSpan };

    private readonly TreeBuilder _tree = new();

    [Fact]
    public async Task AFlowWaitsForNobodyElsesText()
    {
        var blocked = new Gate();
        var release = new Gate();
        using var stream = _tree.StreamToCallback(
            _ =>
            {
                blocked.Open();
                release.Wait();
            },
            Endless);
        var sender = Task.Factory.StartNew(() => _tree.AddLeaf("blocks"), TaskCreationOptions.LongRunning);
        await blocked.Opened;

        await Task.Run(() => _tree.AddBranch("opens").AddLeaf("inside")).WaitAsync(Gate.Patience / 2);

        Assert.False(sender.IsCompleted);
        release.Open();
    }

    [Fact]
    public void AfterTwoTimeoutsInARowItIsReportedOnceAndNobodyWaits()
    {
        var thread = Environment.CurrentManagedThreadId;
        var reports = 0;
        void Count(Exception error)
        {
            if (Environment.CurrentManagedThreadId == thread && error is TimeoutException)
                reports++;
        }

        var needed = new object();
        using var written = new BlockingCollection<string>();
        using var stream = _tree.StreamToCallback(
            text =>
            {
                lock (needed)
                    written.Add(text);
            },
            new StreamOptions { MaxBlock = TimeSpan.FromMilliseconds(200) });

        // If each of these still waited, they would take ten times the patience.
        TreeDiagnostics.Error += Count;
        var deadline = DateTime.UtcNow + Gate.Patience;
        for (var i = 0; i < 3000 && DateTime.UtcNow < deadline; i++)
        {
            lock (needed)
                _tree.AddLeaf($"{i}");
            Assert.Equal($"{i}", written.Take());
        }

        TreeDiagnostics.Error -= Count;
        Assert.True(DateTime.UtcNow < deadline);
        Assert.Equal(1, reports);
    }

    [Fact]
    public async Task ABusyStreamThatBatchesLetsCallersGoOnAndKeepsTheOrder()
    {
        var release = new Gate();
        var writes = new List<string>();
        var options = new StreamOptions { BatchWhenBusy = true, MaxBlock = Timeout.InfiniteTimeSpan };
        var writer = new Writer(text =>
        {
            writes.Add(text);

            // Not for ever: a caller that the system has paused finds the stream calm again, and rightly waits for its text.
            if (text.Contains("9000\n"))
                Task.WaitAny([release.Opened], TimeSpan.FromSeconds(2));
        });
        using (_tree.StreamTo(writer, options))
        {
            _tree.AddLeaf("0");
            Assert.Equal(["0\n"], writes);
            await Task.Run(() => AddLeaves(1, 10_000)).WaitAsync(Gate.Patience / 2);
            release.Open();
        }

        Assert.Equal(string.Concat(Enumerable.Range(0, 10_000).Select(i => $"{i}\n")), string.Concat(writes));
        Assert.InRange(writes.Count, 2, 9500);
    }

    [Fact]
    public void ABusyStreamWaitsForRoomRatherThanDrop()
    {
        var count = 0;
        using (_tree.StreamNodes(
            _ =>
            {
                count++;
                Thread.SpinWait(30);
            },
            new StreamOptions { BatchWhenBusy = true, MaxBlock = Gate.Patience }))
        {
            AddLeaves(0, 250_000);
        }

        Assert.Equal(250_000, count);
    }

    [Theory]
    [InlineData(StreamMode.Completed)]
    [InlineData(StreamMode.Live)]
    public async Task AnInterruptionLosesNothingAndIsLeftForTheProgram(StreamMode mode)
    {
        var count = 0;
        using var stream = _tree.StreamToCallback(_ => count++, new StreamOptions { Mode = mode, MaxBlock = Gate.Patience });

        await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => Task.Factory.StartNew(
            () =>
            {
                Thread.CurrentThread.Interrupt();
                AddLeaves(0, 1000);
                Assert.Throws<ThreadInterruptedException>(() => Thread.Sleep(Gate.Patience));
            },
            TaskCreationOptions.LongRunning)));

        Assert.Equal(3000, count);
    }

    [Theory]
    [InlineData("result")]
    [InlineData("property")]
    [InlineData("exception")]
    public void ALiveQueueCountsAllTheTextThatItHolds(string where)
    {
        using var reports = new Reports();
        var release = new Gate();
        var lines = new List<int>();
        var huge = new string('x', 500_000);
        var hasNotice = false;
        using (_tree.StreamToCallback(
            text =>
            {
                release.Wait();
                lines.Add(text.Length);
                hasNotice |= text.Contains("nodes dropped");
            },
            new StreamOptions { Mode = StreamMode.Live, MaxBlock = TimeSpan.Zero }))
        {
            for (var i = 0; i < 100; i++)
            {
                using var branch = _tree.AddBranch("b", new NodeDetails
                {
                    Properties = where == "property" ? [new("Text", huge)] : null,
                    Exception = where == "exception" ? new IOException(huge) : null,
                });
                branch.Return(where == "result" ? huge : "");
            }

            release.Open();
        }

        Assert.True(hasNotice);

        // Lines with an exception push out the closing lines between them.
        Assert.InRange(lines.Count, where == "exception" ? 30 : 60, 70);
    }

    private void AddLeaves(int from, int to)
    {
        for (var i = from; i < to; i++)
            _tree.AddLeaf($"{i}");
    }
}

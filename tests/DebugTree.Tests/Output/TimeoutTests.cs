namespace DebugTree.Tests;

[Collection(nameof(Alone))]
public sealed class TimeoutTests : IDisposable
{
    private static readonly StreamOptions NeverWaits = new() { MaxBlock = TimeSpan.Zero };

    private readonly FakeOutputTime _time = new();
    private readonly Reports _reports = new();
    private readonly TreeBuilder _tree = new();

    public void Dispose()
    {
        _time.Dispose();
        _reports.Dispose();
    }

    [Fact]
    public void DisposingGivesUpOnAWriterThatNeverReturns()
    {
        var release = new Gate();
        _time.AutoAdvance = TimeSpan.FromSeconds(0.5);
        using (_tree.StreamTo(new Writer(_ => release.Wait()), NeverWaits))
            _tree.AddLeaf("a");
        release.Open();

        Assert.Contains(_reports.Errors, error => error is TimeoutException);
    }

    [Fact]
    public void DisposingWaitsForAWriterThatIsSlowButMoves()
    {
        var count = 0;
        var added = new Gate();
        using (_tree.StreamNodes(WriteInASecond, NeverWaits))
        {
            for (var i = 0; i < 6; i++)
                _tree.AddLeaf("leaf");
            _time.AutoAdvance = TimeSpan.FromSeconds(0.3);
            added.Open();
        }

        Assert.Equal(6, count);
        Assert.Empty(_reports.Errors);

        // Time passes only as Dispose reads the clock. Six such writes take twice the timeout for a stalled writer.
        void WriteInASecond(TreeNode node)
        {
            added.Wait();
            var end = _time.Total + TimeSpan.FromSeconds(1);
            SpinWait.SpinUntil(() => _time.Total >= end, Gate.Patience);
            count++;
        }
    }

    [Fact]
    public void ACallerWaitsForItsTextAgainOnceABusyStreamHasCalmedDown()
    {
        var returned = new Gate();
        var hadReturned = true;
        using (_tree.StreamNodes(Receive, new StreamOptions { BatchWhenBusy = true, MaxBlock = Gate.Patience }))
        {
            for (var i = 0; i < 2000; i++)
                _tree.AddLeaf("busy");
            _time.Advance(TimeSpan.FromMilliseconds(100));
            _tree.AddLeaf("calm");
            returned.Open();
        }

        Assert.False(hadReturned);

        void Receive(TreeNode node)
        {
            if (node.Label == "calm")
                hadReturned = Task.WaitAny([returned.Opened], TimeSpan.FromMilliseconds(200)) == 0;
        }
    }
}

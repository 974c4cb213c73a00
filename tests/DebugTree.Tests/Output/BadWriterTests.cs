namespace DebugTree.Tests;

public class BadWriterTests
{
    private readonly TreeBuilder _tree = new();

    [Theory]
    [InlineData(StreamMode.Completed)]
    [InlineData(StreamMode.Live)]
    public void AWriterThatThrowsIsReportedAndGetsTheNextTree(StreamMode mode)
    {
        using var reports = new Reports();
        var error = new IOException("disk full");
        var written = new List<string>();
        using (_tree.StreamTo(new Writer(text => written.Add(text == "a\n" ? throw error : text)), new StreamOptions { Mode = mode }))
        {
            _tree.AddLeaf("a");
            _tree.AddLeaf("b");
        }

        Assert.Equal(["b\n"], written);
        Assert.Contains(error, reports.Errors);
    }

    [Fact]
    public void FlushingToAWriterThatThrowsIsReported()
    {
        using var reports = new Reports();
        var error = new IOException();
        using (_tree.FlushOnDispose(new Writer(_ => throw error)))
            _tree.AddLeaf("a");

        Assert.Contains(error, reports.Errors);
    }

    [Fact]
    public void PeekingToAWriterThatThrowsIsReportedAndTakesNothing()
    {
        using var reports = new Reports();
        var error = new IOException();
        _tree.AddLeaf("a");
        _tree.PeekTo(new Writer(_ => throw error));

        Assert.Contains(error, reports.Errors);
        Assert.Equal("a", _tree.PeekString());
    }

    [Fact]
    public void ACallbackThatThrowsCostsNoOtherTreeOfTheSameDelivery()
    {
        using var reports = new Reports();
        var error = new IOException();
        var seen = new List<string>();
        _tree.AddLeaf("a");
        _tree.AddLeaf("b");
        _tree.StreamNodes(node => seen.Add(node.Label == "a" ? throw error : node.Label)).Dispose();

        Assert.Equal(["b"], seen);
        Assert.Contains(error, reports.Errors);
    }

    [Theory]
    [InlineData(StreamMode.Completed)]
    [InlineData(StreamMode.Live)]
    public void WritersThatLogToEachOtherDoNotLoop(StreamMode mode)
    {
        var (other, written) = (new TreeBuilder(), new List<string>());
        var writer = new Writer(text =>
        {
            written.Add(text);
            using var _ = _tree.AddBranch("echo");
            other.AddLeaf("echo");
            _tree.FlushString();
        });
        using (_tree.StreamTo(writer, new StreamOptions { Mode = mode }))
        using (other.StreamTo(writer, new StreamOptions { Mode = mode }))
            _tree.AddLeaf("a");

        Assert.Equal(["a\n"], written);
    }

    [Fact]
    public void WhatAWriterLogsDuringAFlushIsKeptForTheNext()
    {
        _tree.AddLeaf("a");
        _tree.FlushTo(new Writer(_ => _tree.AddLeaf("from the writer")));

        Assert.Equal("from the writer", _tree.FlushString());
    }

    [Fact]
    public void ABlockedWriterHangsNobodyAndWhatIsDroppedIsCounted()
    {
        const int Leaves = 150_000;
        var (blocked, release, written) = (new Gate(), new Gate(), new List<string>());
        var writer = new Writer(text =>
        {
            blocked.Open();
            release.Wait();
            written.Add(text);
        });
        using (_tree.StreamTo(writer, new StreamOptions { MaxBlock = TimeSpan.FromMilliseconds(20) }))
        {
            _tree.AddLeaf("0");
            blocked.Wait();
            for (var i = 1; i < Leaves; i++)
                _tree.AddLeaf($"{i}");
            release.Open();
        }

        Assert.Equal(Enumerable.Range(0, 100_001).Select(i => $"{i}\n").Append("(49999 nodes dropped: the writer was too slow)\n"), written);
    }

    [Fact]
    public async Task NothingIsDroppedWhileCallersWaitHoweverLargeTheirTrees()
    {
        var (busy, release, roots) = (new Gate(), new Gate(), new List<string>());
        using var stream = _tree.StreamNodes(
            root =>
            {
                busy.Open();
                release.Wait();
                roots.Add(root.Label);
            },
            new StreamOptions { MaxBlock = Timeout.InfiniteTimeSpan, MaxWait = Timeout.InfiniteTimeSpan });
        var branches = Enumerable.Range(0, 3).Select(n => _tree.AddBranch($"{n}", default, BranchOptions.StayOutside)).ToList();
        for (var i = 0; i < 330_000; i++)
            branches[i % 3].AddLeaf("leaf");

        var closing = Task.WhenAll(branches.Select(branch => Task.Factory.StartNew(branch.Dispose, TaskCreationOptions.LongRunning)));
        await busy.Opened;
        Assert.True(SpinWait.SpinUntil(() => _tree.Snapshot().Count == 0, Gate.Patience));
        release.Open();
        await closing;

        Assert.Equal(["0", "1", "2"], roots.Order());
    }

    [Fact]
    public async Task LoggingUnderTheWritersOwnLockDoesNotWaitForIt()
    {
        var written = new List<string>();
        var writer = new Writer(written.Add);
        using (_tree.StreamTo(writer, new StreamOptions { MaxBlock = Timeout.InfiniteTimeSpan }))
        {
            await Task.Run(() =>
            {
                lock (writer)
                    _tree.AddLeaf("a");
            }).WaitAsync(Gate.Patience);
        }

        Assert.Equal(["a\n"], written);
    }

    [Fact]
    public void AWriterMayDisposeItsOwnStream()
    {
        var written = new List<string>();
        IDisposable stream = null;
        stream = _tree.StreamToCallback(
            text =>
            {
                written.Add(text);
                stream.Dispose();
            },
            new StreamOptions { MaxBlock = Gate.Patience });
        _tree.AddLeaf("a");
        _tree.AddLeaf("b");

        Assert.Equal(("a", "b"), (Assert.Single(written), _tree.PeekString()));
    }

    [Fact]
    public void AHugeTreeReachesAWriterInPieces()
    {
        var pieces = new List<int>();
        for (var i = 0; i < 100_000; i++)
            _tree.AddLeaf($"leaf {i}");
        _tree.FlushTo(new Writer(text => pieces.Add(text.Length)));

        Assert.InRange(pieces.Max(), 1, 32 * 1024);
        Assert.InRange(pieces.Sum(), 1_000_000, 1_200_000);
    }

    [Fact]
    public void FlushAndPeekOnDisposeAlsoRunWhenAnExceptionPasses()
    {
        var written = new List<string>();
        Assert.Throws<IOException>(void () =>
        {
            using var flush = _tree.FlushOnDispose(new Writer(written.Add));
            using var peek = _tree.PeekOnDispose(new Writer(written.Add));
            _tree.AddLeaf("a");
            throw new IOException();
        });

        Assert.Equal(["a\n", "a\n", ""], [.. written, _tree.PeekString()]);
    }
}

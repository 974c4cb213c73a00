namespace DebugTree.Tests;

public sealed class FailedFlushTests : IDisposable
{
    private readonly Reports _reports = new();
    private readonly TreeBuilder _tree = new();

    public void Dispose() => _reports.Dispose();

    [Fact]
    public void ATreeThatWasNotWrittenStaysAsItWas()
    {
        using (_tree.AddBranch("root"))
        {
            _tree.AddLeaf("a");
            _tree.FlushTo(new Writer(_ => throw new IOException()));
            _tree.AddLeaf("b");
        }

        Assert.Equal(new TreeNode("root", [new("a"), new("b")]), Assert.Single(_tree.Snapshot()));
    }

    [Fact]
    public void WhatHappensDuringTheFailedWriteJoinsIt()
    {
        var root = _tree.AddBranch("root");
        var quiet = _tree.AddBranch("quiet", default, BranchOptions.StayOutside);
        var busy = _tree.AddBranch("busy", default, BranchOptions.StayOutside);
        _tree.FlushTo(new Writer(_ =>
        {
            quiet.Dispose();
            busy.AddLeaf("meanwhile");
            busy.Return(5);
            busy.Dispose();
            throw new IOException();
        }));
        _tree.AddLeaf("after");
        _tree.Format.ShowOpen = true;

        Assert.Equal("""
            root (open)
            ├╼ quiet
            ├╼ busy = 5
            │ └╼ meanwhile
            └╼ after
            """, _tree.PeekString());
        root.Dispose();
    }

    [Fact]
    public void ABranchThatWasPartlyWrittenStaysOpenAndContinues()
    {
        using var root = _tree.AddBranch("root");
        for (var i = 0; i < 30_000; i++)
            _tree.AddLeaf("leaf");
        var writes = 0;
        _tree.FlushTo(new Writer(_ => writes += writes == 0 ? 1 : throw new IOException()));
        _tree.AddLeaf("after");

        var rest = Assert.Single(_tree.Snapshot());
        Assert.True(rest is { IsOpen: true, IsContinued: true });
        Assert.InRange(rest.Children.Count, 2, 29_999);
        Assert.Equal("after", rest.Children[^1].Label);
    }

    [Fact]
    public void AStreamGetsWhatAFlushCouldNotWrite()
    {
        var roots = new List<TreeNode>();
        using var stream = _tree.StreamNodes(roots.Add, new StreamOptions { MaxBlock = Gate.Patience });
        var root = _tree.AddBranch("root");
        _tree.AddLeaf("a");
        _tree.FlushTo(new Writer(_ =>
        {
            root.Dispose();
            throw new IOException();
        }));

        Assert.Equal("root{a}", Shape.Of(roots));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void AWriterThatFailsAgainAndAgainGetsEachLeafAndExceptionOnce(int seed)
    {
        var random = new Random(seed);
        var expected = new List<string>();
        var branches = new Stack<ScopedBranch>();
        for (var i = 0; i < 30_000; i++)
        {
            if (random.Next(3) == 0 && branches.Count < 8)
                branches.Push(_tree.AddBranch("branch"));
            if (random.Next(3) == 0 && branches.TryPop(out var branch))
            {
                branch.Fail(new IOException($"#{i}e"));
                branch.Dispose();
                expected.Add($"{i}e");
            }

            _tree.AddLeaf($"#{i}");
            expected.Add($"{i}");
        }

        var written = new List<string>();
        var writes = 0;
        while (_tree.Snapshot().Count > 0)
            _tree.FlushTo(new Writer(text => written.Add(++writes % 2 == 0 ? throw new IOException() : text)));

        var lines = string.Concat(written).Split('\n');
        Assert.True(writes > 20);
        Assert.Equal(expected, lines.Where(line => line.Contains('#')).Select(line => line.Split('#')[1]));
    }
}

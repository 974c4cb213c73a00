namespace DebugTree.Tests;

public class RecordedDepthTests
{
    private readonly TreeBuilder _tree = new() { MaxRecordedDepth = 2, Format = { ShowStackTraces = false } };
    private int _holes;

    [Fact]
    public void DeeperBranchesAreCountedAndEvaluateNoHole()
    {
        Assert.Equal(5, Fib(5));

        Assert.Equal("""
            fib 5 = 5
            ├╼ fib 4 = 3
            │ └╼ (8 deeper nodes not recorded)
            └╼ fib 3 = 2
              └╼ (4 deeper nodes not recorded)
            """, _tree.PeekString());
        Assert.Equal((3, 0), (_holes, _tree.Depth));
        Assert.Equal(12, Shape.Everything(_tree.Snapshot()).Sum(node => node.DroppedCount));
    }

    [Fact]
    public void EveryWayOfAddingIsCountedAndAHandleAboveTheLimitStillRecords()
    {
        using var root = _tree.AddBranch("root");
        using var last = _tree.AddBranch("last");
        using var use = Tree.Use(_tree);
        Tree.Leaf($"{Hole(1)}");
        Tree.Leaf("literal");
        Tree.Value(1);
        _tree.AddLeaf($"{Hole(1)}", new NodeDetails { Level = TreeLevel.Warning });
        last.AddLeaf($"{Hole(1)}");
        using (last.AddBranch($"{Hole(1)}"))
        using (_tree.AddBranch("hidden", default, BranchOptions.HiddenWhileEmpty))
        using (_tree.EnterScoped())
            root.AddLeaf($"shown {_tree.Depth}");

        Assert.Equal("root{last{(7 deeper nodes not recorded)},shown 5}", Shape.Of(_tree));
        Assert.Equal(0, _holes);
    }

    [Fact]
    public void FailuresAndExceptionsShowBeneathTheCountOnce()
    {
        using (_tree.AddBranch("root"))
        using (_tree.AddBranch("last"))
        using (var outer = _tree.AddBranch("outer"))
        {
            var error = new IOException("disk");
            _tree.AddLeaf("logged", new NodeDetails { Level = TreeLevel.Error });
            using (var inner = _tree.AddBranch("inner"))
                inner.Fail(error);
            outer.Fail(error);
        }

        Assert.Equal("""
            root
            └╼ last
              └╼ (3 deeper nodes not recorded)
                ├╼ logged
                └╼ System.IO.IOException: disk ✗
            """, _tree.PeekString());
    }

    [Fact]
    public void CountingGoesOnAfterAFlushAndThroughCompactions()
    {
        _tree.MaxNodes = 50;
        using var root = _tree.AddBranch("root");
        using var last = _tree.AddBranch("last");
        _tree.AddLeaf("flushed");
        _tree.Clear();
        for (var i = 0; i < 1000; i++)
        {
            _tree.AddLeaf("counted");
            root.AddLeaf("recorded");
        }

        Assert.Equal(2000, Shape.Everything(_tree.Snapshot()).Sum(node => node.Label == "recorded" ? 1 : node.DroppedCount));
    }

    [Fact]
    public void ALiveStreamGivesTheCountAsTheBranchEnds()
    {
        var lines = new List<string>();
        _tree.MaxRecordedDepth = 1;
        using (_tree.StreamToCallback(lines.Add, new StreamOptions { Mode = StreamMode.Live }))
            Fib(3);

        Assert.Equal(["fib 3", "├╼ (4 deeper nodes not recorded)", "└╼ done = 2"], lines);
    }

    [Fact]
    public void TheLimitIsAtLeastOneAndCanBeLifted()
    {
        var error = Assert.Throws<ArgumentOutOfRangeException>(() => _tree.MaxRecordedDepth = 0);
        _tree.MaxRecordedDepth = null;
        Fib(4);

        Assert.Equal(("MaxRecordedDepth", null, 9), (error.ParamName, _tree.MaxRecordedDepth, _holes));
    }

    private int Hole(int value)
    {
        _holes++;
        return value;
    }

    private int Fib(int n)
    {
        using var call = _tree.AddBranch($"fib {Hole(n)}");
        return call.Return(n < 2 ? n : Fib(n - 1) + Fib(n - 2));
    }
}

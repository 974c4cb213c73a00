namespace DebugTree.Tests;

public class DiscardTests
{
    private static readonly StreamOptions Whole = new() { MaxWait = Timeout.InfiniteTimeSpan, MaxBlock = Gate.Patience };

    private readonly TreeBuilder _tree = new();

    [Fact]
    public void ADiscardedBranchGoesWithAllThatWasOrIsLaterAddedBeneathIt()
    {
        using var root = _tree.AddBranch("root");
        _tree.AddLeaf("before");
        using (var attempt = _tree.AddBranch("attempt"))
        {
            var inner = _tree.AddBranch("inner");
            attempt.Discard();
            _tree.AddLeaf("in inner");
            inner.Dispose();
            using (_tree.AddBranch("later"))
                _tree.AddLeaf("in later");
            attempt.Return(false);
        }

        using (_tree.EnterScoped())
            _tree.AddLeaf("entered");

        Assert.Equal("root{before{entered}}", Shape.Of(_tree));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ABranchThatHoldsAFailureOrAnExceptionStays(bool isFailure)
    {
        using var attempt = _tree.AddBranch("attempt");
        using (_tree.AddBranch("inner"))
            _tree.AddLeaf("trouble", isFailure ? new() { IsFailed = true } : new NodeDetails { Exception = new IOException() });
        attempt.Discard();

        Assert.Equal("attempt{inner{trouble}}", Shape.Of(_tree));
    }

    [Fact]
    public void ALaterFailureBringsItsPathBack()
    {
        using var attempt = _tree.AddBranch("attempt");
        _tree.AddLeaf("gone");
        attempt.Discard();
        using (var inner = _tree.AddBranch("inner"))
            inner.Fail();

        Assert.Equal("attempt\n└╼ inner ✗", _tree.PeekString());
    }

    [Fact]
    public void ABranchThatIsWrittenInPartGoesOn()
    {
        using var attempt = _tree.AddBranch("attempt");
        _tree.FlushString();
        attempt.Discard();
        _tree.AddLeaf("one");
        attempt.Discard();
        _tree.AddLeaf("two");

        Assert.Equal("attempt+{one,two}", Shape.Of(_tree));
    }

    [Fact]
    public void ALiveStreamHasWrittenEveryBranch()
    {
        var lines = new List<string>();
        using (_tree.StreamToCallback(lines.Add, new StreamOptions { Mode = StreamMode.Live }))
        using (var attempt = _tree.AddBranch("attempt"))
            attempt.Discard();

        Assert.Equal(["attempt", "└╼ done"], lines);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    public void RandomDiscardsLeaveExactlyTheRestWhileGarbageIsCollected(int seed, bool streams)
    {
        var random = new Random(seed);
        var roots = new List<TreeNode>();
        var count = 0;
        using var stream = streams ? _tree.StreamNodes(roots.Add, Whole) : null;
        var expected = Enumerable.Range(0, 8).Select(_ => Build(0)).OfType<TreeNode>().ToList();

        Assert.Equal(Shape.Of(expected), Shape.Of([.. roots, .. _tree.Snapshot()]));
        Assert.True(count > 100_000);

        TreeNode Build(int depth)
        {
            var label = $"{count++}";
            using var branch = _tree.AddBranch(label);
            var children = Enumerable.Range(0, depth < 5 ? 7 : 0).Select(_ => Build(depth + 1)).OfType<TreeNode>().ToList();
            if (random.Next(4) > 0)
                return new TreeNode(label, children);

            branch.Discard();
            return null;
        }
    }

    [Fact]
    public void DiscardedNodesDoNotCountTowardsMaxNodes()
    {
        _tree.MaxNodes = 10;
        using var root = _tree.AddBranch("root");
        _tree.AddLeaf("oldest");
        for (var i = 0; i < 10_000; i++)
        {
            using var attempt = _tree.AddBranch("attempt");
            attempt.Discard();
        }

        default(ScopedBranch).Discard();
        Assert.Equal("root{oldest}", Shape.Of(_tree));
    }
}

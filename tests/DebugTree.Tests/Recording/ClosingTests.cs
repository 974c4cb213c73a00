namespace DebugTree.Tests;

public class ClosingTests
{
    private readonly TreeBuilder _tree = new();

    [Fact]
    public void ClosingAnOuterBranchClosesLeakedOnes()
    {
        using (_tree.AddBranch("outer"))
        {
            for (var i = 0; i < 100_000; i++)
                _tree.AddBranch("leak");
        }

        _tree.AddLeaf("after");
        var nodes = Shape.Everything(_tree.Snapshot()).ToList();
        var text = _tree.FlushString();

        Assert.Equal(0, _tree.Depth);
        Assert.Equal(100_002, nodes.Count);
        Assert.DoesNotContain(nodes, node => node.IsOpen);
        Assert.EndsWith("└╼ leak\nafter", text);
        Assert.InRange(text.Length, 100_000, 100_000 * 125);
    }

    [Fact]
    public void DisposingTwiceACopyOrDefaultIsHarmless()
    {
        using var outer = _tree.AddBranch("outer");
        var first = _tree.AddBranch("first");
        var copy = first;
        first.Dispose();
        using var second = _tree.AddBranch("second");
        copy.Dispose();
        first.Release();

        ScopedBranch none = default;
        none.AddLeaf($"{1}");
        none.AddBranch("x").Dispose();
        none.Resume().Dispose();
        none.Fail(new IOException());
        none.Dispose();
        _tree.AddLeaf($"{none.Return(5)}");

        Assert.Equal("outer{first,second{5}}", Shape.Of(_tree));
    }

    [Fact]
    public async Task ClosingFromElsewhereLeavesTheCallerAlone()
    {
        var theirs = await Task.Run(() => _tree.AddBranch("theirs"));
        using var mine = _tree.AddBranch("mine");

        theirs.Dispose();
        _tree.AddLeaf("still mine");

        Assert.Equal("theirs,mine{still mine}", Shape.Of(_tree));
        Assert.False(_tree.Snapshot()[0].IsOpen);
    }

    [Fact]
    public async Task EveryDisposeMovesACallerThatIsBeneath()
    {
        var branch = _tree.AddBranch("branch");
        await Task.Run(() =>
        {
            branch.Dispose();
            _tree.AddLeaf("task is out");
        });
        _tree.AddLeaf("owner is in");
        branch.Dispose();
        _tree.AddLeaf("owner is out");

        Assert.Equal("branch{owner is in},task is out,owner is out", Shape.Of(_tree));
    }

    [Fact]
    public void OtherAsyncLocalsAndOtherTreesAreNeverDisturbed()
    {
        var local = new AsyncLocal<int> { Value = 1 };
        var other = new TreeBuilder();
        using (_tree.AddBranch("a"))
        {
            local.Value = 2;
            other.AddBranch("b");
        }

        Assert.Equal((2, 0, 1), (local.Value, _tree.Depth, other.Depth));
    }

    [Fact]
    public void BranchesWorkWhileFlowIsSuppressed()
    {
        using (ExecutionContext.SuppressFlow())
        {
            using (_tree.AddBranch("a"))
                _tree.AddLeaf("b");
            _tree.AddLeaf("c");
            Assert.True(ExecutionContext.IsFlowSuppressed());
        }

        Assert.Equal("a{b},c", Shape.Of(_tree));
    }

    [Fact]
    public async Task ABranchOpenedThroughAHandleReturnsTheFlowToWhereItWas()
    {
        var job = await Task.Run(() => _tree.AddBranch("job"));
        using var worker = _tree.AddBranch("worker");

        using (job.AddBranch($"step {1}"))
            _tree.AddLeaf("inside");
        _tree.AddLeaf("idle");

        Assert.Equal("job{step 1{inside}},worker{idle}", Shape.Of(_tree));
    }

    [Fact]
    public async Task ClosingAResumedBranchMovesToItsParentUntilTheResumeEnds()
    {
        var job = await Task.Run(() => _tree.AddBranch("queue").AddBranch("job"));
        using var worker = _tree.AddBranch("worker");

        using (job.Resume())
        {
            _tree.AddBranch("leak");
            job.Dispose();
            _tree.AddLeaf("in queue");
        }

        _tree.AddLeaf("idle");

        Assert.Equal("queue{job{leak},in queue},worker{idle}", Shape.Of(_tree));
        Assert.DoesNotContain(Shape.Everything([_tree.Snapshot()[0].Children[0]]), node => node.IsOpen);
    }

    [Fact]
    public void LeavingABranchThatSomebodyElseHasOpenDoesNotCloseIt()
    {
        using var theirs = _tree.AddBranch("theirs", default, BranchOptions.StayOutside);
        _tree.EnterScoped().Dispose();
        using (theirs.Resume())
        {
            Assert.Equal([true, false], [_tree.Exit(), _tree.Exit()]);
            _tree.AddLeaf("top");
        }

        Assert.Equal(("theirs,top", true), (Shape.Of(_tree), _tree.Snapshot()[0].IsOpen));
    }

    [Fact]
    public void TheCurrentBranchHandleClosesNothing()
    {
        using var branch = _tree.AddBranch("a");
        var handle = _tree.CurrentBranch;
        handle.Dispose();
        handle.Return(1);

        Assert.True(handle == branch);
        Assert.Equal((1, "a = 1"), (_tree.Depth, _tree.PeekString()));
    }

    [Fact]
    public void ANewRootIsTopLevelAndReturnsTheFlowToWhereItWas()
    {
        using var outer = _tree.AddBranch("outer");
        using (_tree.AddBranch("root", default, BranchOptions.NewRoot))
            _tree.AddLeaf($"depth {_tree.Depth}");
        _tree.AddLeaf("back");

        Assert.Equal("outer{back},root{depth 1}", Shape.Of(_tree));
    }

    [Fact]
    public void AHiddenBranchAppearsOnlyWithContent()
    {
        using (_tree.AddBranch("used", default, BranchOptions.HiddenWhileEmpty))
        {
            _tree.AddBranch("unused", default, BranchOptions.HiddenWhileEmpty).Dispose();
            Assert.Equal("", _tree.FlushString());
            _tree.AddLeaf("a");
            _tree.AddLeaf("b");
        }

        Assert.Equal(new TreeNode("used", [new("a"), new("b")]), Assert.Single(_tree.Snapshot()));
    }

    [Fact]
    public void AFlowCanStayOutsideItsBranch()
    {
        using var outside = _tree.AddBranch("a", default, BranchOptions.StayOutside);
        _tree.AddLeaf("b");
        outside.AddLeaf("c");

        Assert.Equal("a{c},b", Shape.Of(_tree));
    }

    [Fact]
    public async Task AnAsyncIteratorKeepsItsChildrenThroughItsHandle()
    {
        async IAsyncEnumerable<int> Pages()
        {
            using var branch = _tree.AddBranch("pages");
            _tree.AddLeaf("by flow, before");
            await Task.Yield();
            yield return 1;
            branch.AddLeaf("by handle");
            using (branch.Resume())
                _tree.AddLeaf("resumed");
            _tree.AddLeaf("by flow, after");
            yield return 2;
        }

        using (_tree.AddBranch("consumer"))
        {
            await foreach (var page in Pages())
                _tree.AddLeaf($"got {page}");
        }

        Assert.Equal("consumer{pages{by flow, before,by handle,resumed},got 1,by flow, after,got 2}", Shape.Of(_tree));
    }

    [Theory]
    [InlineData(BranchOptions.None, "items{made,got 1},end")]
    [InlineData(BranchOptions.StayOutside, "items{made},got 1,end")]
    public void ASyncIteratorSharesItsConsumersFlow(BranchOptions options, string expected)
    {
        IEnumerable<int> Items()
        {
            using var branch = _tree.AddBranch("items", default, options);
            branch.AddLeaf("made");
            yield return 1;
        }

        foreach (var item in Items())
            _tree.AddLeaf($"got {item}");
        _tree.AddLeaf("end");

        Assert.Equal(expected, Shape.Of(_tree));
    }
}

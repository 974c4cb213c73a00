namespace DebugTree.Tests;

public class LimitTests
{
    private readonly TreeBuilder _tree = new();

    [Fact]
    public void ALineCountsTheDroppedNodesInTheirPlace()
    {
        _tree.MaxNodes = 5;
        using var root = _tree.AddBranch("root");
        using var waiting = _tree.AddBranch("still open", default, BranchOptions.StayOutside);
        for (var i = 0; i < 1000; i++)
        {
            using var _ = _tree.AddBranch($"{i}");
            _tree.AddLeaf("leaf");
        }

        waiting.AddLeaf("found again");

        Assert.Equal("""
            root
            ├╼ still open
            │ └╼ found again
            ├╼ (1996 older nodes dropped)
            ├╼ 998
            │ └╼ (1 deeper node dropped)
            └╼ 999
              └╼ (1 deeper node dropped)
            """, _tree.FlushString());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(300)]
    public void EveryNodeIsEitherShownOrCounted(int maxNodes)
    {
        _tree.MaxNodes = maxNodes;
        var random = new Random(maxNodes);
        for (var i = 0; i < 20_000; i++)
        {
            if (random.Next(3) == 0 && _tree.Depth < 6)
                _tree.AddBranch($"{i}", new NodeDetails { Properties = [new("N", i)] });
            else
                _tree.AddLeaf($"{i}", new NodeDetails { Properties = [new("N", i)] });
            if (random.Next(3) == 0)
                _tree.Exit();
            if (random.Next(500) == 0)
                _tree.Snapshot();
        }

        var nodes = Shape.Everything(_tree.Snapshot()).ToList();
        var shown = nodes.Where(node => node.DroppedCount == 0).ToList();

        Assert.Equal(20_000, shown.Count + nodes.Sum(node => node.DroppedCount));
        Assert.InRange(nodes.Count, maxNodes, maxNodes + 44);
        Assert.Equal("19999", shown[^1].Label);
        Assert.All(shown, node => Assert.Equal(node.Label, $"{Assert.Single(node.Properties).Value}"));
    }

    [Fact]
    public void WhenNotAllFailuresFitTheLineThatCountsThemFails()
    {
        _tree.MaxNodes = 3;
        using var root = _tree.AddBranch("root");
        for (var i = 0; i < 2; i++)
            _tree.AddLeaf($"step {i}", new NodeDetails { IsFailed = true });
        for (var i = 0; i < 500; i++)
            _tree.AddLeaf("later");

        Assert.Equal("""
            root
            ├╼ (1 older node dropped) ✗
            ├╼ step 1 ✗
            ├╼ (499 older nodes dropped)
            └╼ later
            """, _tree.PeekString());
    }

    [Fact]
    public void OpenBranchesStayEvenPastTheLimit()
    {
        _tree.MaxNodes = 10;
        for (var i = 0; i < 5000; i++)
            _tree.AddBranch("open");
        _tree.AddLeaf("newest");

        Assert.Equal(5001, Shape.Everything(_tree.Snapshot()).Count(node => node.DroppedCount == 0));
    }

    [Fact]
    public void TotalTextIsLimitedToo()
    {
        var label = new string('x', 500_000);
        for (var i = 0; i < 100; i++)
            _tree.AddLeaf(label);

        var nodes = _tree.Snapshot();

        Assert.Equal((36L, 65), (nodes[0].DroppedCount, nodes.Count));
    }

    [Theory]
    [InlineData("result")]
    [InlineData("property")]
    public void ResultsAndPropertiesCountAsTextAndAreCutToo(string where)
    {
        var huge = new string('x', 1_000_001);
        for (var i = 0; i < 40; i++)
        {
            using var branch = _tree.AddBranch("", new NodeDetails { Properties = where == "property" ? [new("Text", huge)] : null });
            branch.Return(where == "result" ? huge : "");
        }

        var nodes = _tree.Snapshot();

        Assert.Equal(8, nodes[0].DroppedCount);
        var kept = where == "result" ? $"\"{huge[2..]}" : huge[1..];
        Assert.Equal(kept + "... (cut at 1000000 characters)", where == "result" ? nodes[1].Result : nodes[1].Properties[0].Value);
    }

    [Fact]
    public void OneHugeLabelIsCutVisibly()
    {
        var huge = new string('x', 999_999) + "😀😀";
        _tree.AddLeaf(huge);
        _tree.AddLeaf($"{huge}{huge}{1}");

        Assert.All(_tree.Snapshot(), node => Assert.Equal(huge[..999_999] + "... (cut at 1000000 characters)", node.Label));
    }

    [Fact]
    public async Task ATaskStartedWhileDetachedIsAtTheTop()
    {
        using var request = _tree.AddBranch("request");
        using (_tree.Detach())
            await Task.Run(() => _tree.AddLeaf("background"));
        _tree.AddLeaf("back");

        Assert.Equal("request{back},background", Shape.Of(_tree));
    }

    [Fact]
    public void ALateBranchKeepsItsLabelWhenChunksAreUsedAgain()
    {
        for (var i = 0; i < 5000; i++)
            _tree.AddLeaf($"filler {i}");
        var late = _tree.AddBranch("the late one", default, BranchOptions.StayOutside);
        for (var round = 0; round < 3; round++)
        {
            _tree.Clear();
            for (var i = 0; i < 20_000; i++)
                _tree.AddLeaf("overwriting text");
        }

        _tree.Clear();
        late.AddLeaf("leaf");

        Assert.Equal("the late one+{leaf}", Shape.Of(_tree));
    }
}

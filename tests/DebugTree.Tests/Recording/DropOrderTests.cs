namespace DebugTree.Tests;

/// <summary>Which nodes go first past MaxNodes.</summary>
public class DropOrderTests
{
    private readonly TreeBuilder _tree = new();

    [Theory]
    [InlineData(1000)]
    [InlineData(20_000)]
    public void ARecursionKeepsItsTopLevelsAndEachCallAccountsForAllBeneathIt(int maxNodes)
    {
        _tree.MaxNodes = maxNodes;
        Fib(24);

        var root = Assert.Single(_tree.Snapshot());
        var nodes = Shape.Everything([root]).ToList();

        Assert.Equal(["fib 23", "fib 22"], root.Children.Select(child => child.Label));
        Assert.InRange(nodes.Count, maxNodes * 0.9, maxNodes + 40);
        Assert.All(nodes.Where(node => node.DroppedCount == 0), call =>
            Assert.Equal(Calls(int.Parse(call.Label[4..])), Shape.Everything([call]).Sum(Stands)));
        Assert.DoesNotContain(Levels(root).Take(7).SelectMany(level => level), node => node.DroppedCount > 0);

        static long Calls(int n) => n < 2 ? 1 : 1 + Calls(n - 1) + Calls(n - 2);
    }

    [Fact]
    public void ACallWhoseChildrenWentSaysSo()
    {
        _tree.MaxNodes = 7;
        Fib(5);

        Assert.Equal("""
            fib 5
            ├╼ fib 4
            │ ├╼ fib 3
            │ │ └╼ (4 deeper nodes dropped)
            │ └╼ fib 2
            │   └╼ (2 deeper nodes dropped)
            └╼ fib 3
              ├╼ fib 2
              │ └╼ (2 deeper nodes dropped)
              └╼ fib 1
            """, _tree.FlushString());
    }

    [Fact]
    public void FinishedTreesGoOldestFirstAndBeforeAnOlderOpenOne()
    {
        _tree.MaxNodes = 8;
        using var open = _tree.AddBranch("open", default, BranchOptions.StayOutside);
        using (open.AddBranch("step"))
            _tree.AddLeaf("deep");
        for (var i = 0; i < 100; i++)
        {
            using var _ = _tree.AddBranch($"{i}");
            _tree.AddLeaf("leaf");
        }

        Assert.Equal(
            "open{step{deep}},(194 older nodes dropped),97{(1 deeper node dropped)},98{leaf},99{leaf}", Shape.Of(_tree));
    }

    [Fact]
    public void TheNewestTenthStaysWholeHoweverDeep()
    {
        _tree.MaxNodes = 2000;
        using var root = _tree.AddBranch("root");
        for (var i = 0; i < 10_000; i++)
            _tree.AddLeaf("shallow");
        Descend(60, () => Fib(9));

        var last = _tree.Snapshot()[0].Children[^1];

        Assert.Equal(60 + 109, Shape.Everything([last]).Count());
        Assert.DoesNotContain(Shape.Everything([last]), node => node.DroppedCount > 0);
    }

    [Theory]
    [InlineData(TreeLevel.Error)]
    [InlineData(TreeLevel.Warning)]
    public void TheWholePathToAFailureOrAnExceptionStaysEvenInAFinishedTree(TreeLevel level)
    {
        _tree.MaxNodes = 1000;
        var details = new NodeDetails { Level = level, Exception = level == TreeLevel.Error ? null : new IOException() };
        Descend(80, () => _tree.AddLeaf("trouble", details));
        Fib(20);

        var path = Shape.Everything([_tree.Snapshot()[0]]).Select(node => node.Label);

        Assert.Equal([.. Enumerable.Repeat("down", 80), "trouble"], path);
    }

    [Fact]
    public void AFailureOutlastsNewerExceptions()
    {
        _tree.MaxNodes = 100;
        Descend(3, () => _tree.AddLeaf("failure", new NodeDetails { IsFailed = true }));
        var handled = new NodeDetails { ExceptionInfo = ExceptionInfo.From(new IOException()) };
        for (var i = 0; i < 1000; i++)
            _tree.AddLeaf("handled", handled);

        var roots = _tree.Snapshot();

        Assert.Equal("down{down{down{failure}}}", Shape.Of(roots[0]));
        Assert.InRange(roots.Count, 90, 100);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(500)]
    public void AStreamedRootIsWrittenEarlyAndLosesNothing(int maxNodes)
    {
        _tree.MaxNodes = maxNodes;
        var parts = new List<TreeNode>();
        var options = new StreamOptions { MaxWait = Timeout.InfiniteTimeSpan, MaxBlock = Gate.Patience };
        using (_tree.StreamNodes(parts.Add, options))
            Fib(15);

        var nodes = Shape.Everything(parts).ToList();

        Assert.Equal(1973, nodes.Count(node => !node.IsContinued && node.Label.StartsWith("fib", StringComparison.Ordinal)));
        Assert.DoesNotContain(nodes, node => node.DroppedCount > 0);
    }

    [Fact]
    public void AStreamedRootIsWrittenEarlyAtTheLimitOnTextToo()
    {
        var label = new string('x', 1_000_000);
        var counts = new List<int>();
        var options = new StreamOptions { MaxWait = Timeout.InfiniteTimeSpan, MaxBlock = Gate.Patience };
        using (_tree.StreamNodes(part => counts.Add(part.Children.Count), options))
        using (_tree.AddBranch("root"))
        {
            for (var i = 0; i < 45; i++)
                _tree.AddLeaf(label);
        }

        Assert.Equal([32, 13], counts);
    }

    private static long Stands(TreeNode node) => Math.Max(1, node.DroppedCount);

    private static IEnumerable<TreeNode[]> Levels(TreeNode root)
    {
        for (TreeNode[] level = [root]; level.Length > 0; level = [.. level.SelectMany(node => node.Children)])
            yield return level;
    }

    private void Descend(int levels, Action atBottom)
    {
        using var _ = _tree.AddBranch("down");
        if (levels == 1)
            atBottom();
        else
            Descend(levels - 1, atBottom);
    }

    private int Fib(int n)
    {
        using var _ = _tree.AddBranch($"fib {n}");
        return n < 2 ? n : Fib(n - 1) + Fib(n - 2);
    }
}

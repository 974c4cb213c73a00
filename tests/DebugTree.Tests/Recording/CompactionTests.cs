namespace DebugTree.Tests;

/// <summary>Stores so large that a compaction takes many calls, each of which may change what it has copied already.</summary>
public class CompactionTests
{
    [Theory]
    [InlineData(1, 6000, false)]
    [InlineData(2, 3000, true)]
    [InlineData(3, 1_000_000, true)]
    [InlineData(4, 20_000, false)]
    [InlineData(5, 2000, true)]
    public void EveryLeafIsUnderItsOwnBranchOrCounted(int seed, int maxNodes, bool streams)
    {
        var random = new Random(seed);
        var tree = new TreeBuilder { MaxNodes = maxNodes, RecordTimings = true };
        var roots = new List<TreeNode>();
        var options = new StreamOptions { MaxWait = Timeout.InfiniteTimeSpan, MaxBlock = Gate.Patience };
        using var stream = streams ? tree.StreamNodes(roots.Add, options) : null;
        var all = new List<(ScopedBranch Handle, string Path)>();
        var open = new List<(ScopedBranch Handle, string Path)>();
        var leaves = 0;
        for (var i = 0; i < 80_000; i++)
        {
            if (open.Count < 3 || random.Next(40) == 0)
            {
                var (parent, path) = open.Count < 3 || random.Next(20) == 0 ? (tree.CurrentBranch, "") : open[random.Next(Math.Min(4, open.Count))];
                open.Add((parent.AddBranch($"{path}/{i}", default, BranchOptions.StayOutside), $"{path}/{i}"));
                all.Add(open[^1]);
            }

            // The first few stay open for long, and some leaves come late.
            if (open.Count > 30)
                Close(open, random.Next(100) == 0 ? 0 : random.Next(4, open.Count));
            var (handle, owner) = random.Next(200) == 0 ? all[random.Next(all.Count)] : open[random.Next(open.Count)];
            handle.AddLeaf("leaf", new NodeDetails { Properties = [new(owner, leaves++)] });
        }

        while (open.Count > 0)
            Close(open, open.Count - 1);
        var nodes = Shape.Everything([.. roots, .. tree.Snapshot()]).ToList();
        var shown = nodes.Where(node => node.Label == "leaf").Select(node => node.Properties[0].Value).ToList();
        var branches = nodes.Where(node => node.Label[0] == '/').ToList();
        var dropped = nodes.Sum(node => node.DroppedCount);

        Assert.Equal(shown.Count, shown.Distinct().Count());
        Assert.Contains(leaves - 1, shown);
        Assert.Equal(!streams && maxNodes < leaves, dropped > 0);
        Assert.InRange(leaves - shown.Count, dropped * 0.8, dropped);
        Assert.All(branches, branch => Assert.All(branch.Children.Where(child => child.DroppedCount == 0), child =>
            Assert.Equal(branch.Label, child.Label == "leaf" ? child.Properties[0].Key : child.Label[..child.Label.LastIndexOf('/')])));
        Assert.All(branches.Where(branch => !branch.IsOpen && !branch.IsContinued), branch => Assert.True(branch is { Result: "\"closed\"", Duration: not null }));
        Assert.True(streams || !branches.Any(branch => branch.IsOpen));
    }

    [Fact]
    public void ALargeRootBesideAnotherIsWrittenWholeWhileRecordingGoesOn()
    {
        var tree = new TreeBuilder();
        var release = new Gate();
        var roots = new List<TreeNode>();
        using (tree.StreamNodes(AddWhenReleased, new StreamOptions { MaxWait = Timeout.InfiniteTimeSpan, MaxBlock = TimeSpan.Zero }))
        {
            tree.AddLeaf("holds the writer up");
            using var other = tree.AddBranch("other", default, BranchOptions.StayOutside);
            using (tree.AddBranch("large"))
            {
                for (var i = 0; i < 50_000; i++)
                    tree.AddLeaf($"large {i}");
            }

            for (var i = 0; i < 50_000; i++)
                other.AddLeaf($"other {i}");
            release.Open();
        }

        Assert.Equal(["large", "other"], roots.Select(root => root.Label));
        Assert.All(roots, root => Assert.Equal(Enumerable.Range(0, 50_000).Select(i => $"{root.Label} {i}"), root.Children.Select(leaf => leaf.Label)));

        void AddWhenReleased(TreeNode root)
        {
            release.Wait();
            if (root.Children.Count > 0)
                roots.Add(root);
        }
    }

    private static void Close(List<(ScopedBranch Handle, string Path)> open, int index)
    {
        open[index].Handle.Return("closed");
        open[index].Handle.Dispose();
        open.RemoveAt(index);
    }
}

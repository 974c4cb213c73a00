using DebugTree.Analysis;
using DebugTree.Cli;

namespace DebugTree.Tests;

public class PartsTests
{
    [Fact]
    public void ATreeWithinTheLimitIsOnePart() => Walkables.ForRandom((root, tree) =>
        Assert.Equal([root], TreeParts.Of(tree, maxNodes: (int)tree.Count)));

    [Fact]
    public void PartsHoldEveryNodeOnceAndInOrder() => Walkables.ForRandom((root, tree) =>
    {
        var stated = Shape.Everything(TreeParts.Of(tree, maxNodes: 4, maxRestated: 1))
            .Where(node => node is { IsContinued: false, Label.Length: 1 });

        Assert.Equal(Shape.Everything([root]).Select(node => node.Label), stated.Select(node => node.Label));
    });

    [Fact]
    public void AContinuedNodeHasItsResultInTheFirstPartAndItsExceptionInTheLast()
    {
        var load = new TreeNode("load", [new("a"), new("b"), new("c")])
        {
            Result = "threw IOException",
            Exception = new ExceptionInfo("IOException", "no"),
        };

        Assert.Equal("""
            run
            └╼ load = threw IOException
              └╼ a
            run (continued)
            ├╼ load (continued)
            │ ├╼ b
            │ ├╼ c
            │ └╼ IOException: no
            └╼ save

            """, Listing(new TreeFormat(), partNodes: 3, new TreeNode("run", [load, new("save")])));
    }

    [Fact]
    public void ADeepPartRestatesOnlyTheRootAndTheNearestAncestors()
    {
        var chain = Walkables.Chain(7);
        var tree = new InMemoryTree(chain with { Children = [.. chain.Children, new("last")] });

        Assert.Equal(
            "0{1{2{3{4}}}},0+{(down to level 3){3+{4+{5{6}}}}},0+{last}",
            Shape.Of(TreeParts.Of(tree, maxNodes: 5, maxRestated: 2)));
    }

    [Theory]
    [InlineData(1, null)]
    [InlineData(3, null)]
    [InlineData(null, 2)]
    [InlineData(3, 3)]
    public void LimitsShowOfALargeTreeWhatTheyShowOfOneInMemory(int? maxDepth, int? maxChildren)
    {
        var format = new TreeFormat { MaxDepth = maxDepth, MaxChildren = maxChildren };

        Walkables.ForRandom((root, tree) => Assert.Equal(
            format.Render(root),
            new TreeFormat().Render(SpooledTree.From(new ListingLimits(format).Apply(tree)).Select(WholeTrees.Of))));
    }

    [Fact]
    public void ALargeTreeThatLimitsMakeSmallIsListedInOnePart() =>
        Assert.Equal("0\n└╼ 1\n  └╼ … 98 deeper\n", Listing(new TreeFormat { MaxDepth = 2 }, 5, Walkables.Chain(100)));

    [Fact]
    public void RepeatsAreFoldedWithinEachPartAndEachBatchOfSmallTrees()
    {
        TreeNode[] ticks = [.. Enumerable.Repeat(new TreeNode("tick"), 7)];

        Assert.Equal("""
            tick ×5
            tick ×2
            run
            └╼ tick ×4
            run (continued)
            └╼ tick ×3

            """, Listing(new TreeFormat { FoldRepeats = true }, partNodes: 5, [.. ticks, new("run", ticks)]));
    }

    [Fact]
    public void AnExportPastItsLimitIsRefusedUnlessItsDepthIsLimited()
    {
        static IReadOnlyList<TreeNode> Export(TreeFormat format) => new OutputBatches(format, partNodes: 5)
            .ForExport(Walkables.Spooled(Walkables.Chain(100)), maxNodes: 10, "The svg format").Roots;

        var error = Assert.Throws<TreeTooLargeException>(() => Export(new TreeFormat()));

        Assert.StartsWith("The svg format needs its nodes in memory, and takes at most 10. Choose", error.Message);
        Assert.Equal("0{… 99 deeper}", Shape.Of(Export(new TreeFormat { MaxDepth = 1 })));
    }

    private static string Listing(TreeFormat format, int partNodes, params TreeNode[] roots)
    {
        var text = new StringWriter { NewLine = "\n" };
        foreach (var batch in new OutputBatches(format, partNodes).ForListing(Walkables.Spooled(roots)))
            batch.Format.Write(text, batch.Roots);
        return text.ToString();
    }
}

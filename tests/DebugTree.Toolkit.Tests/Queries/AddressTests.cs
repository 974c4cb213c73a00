using CsCheck;

namespace DebugTree.Tests;

public sealed class AddressTests
{
    private static readonly string[] Labels = ["a", "a", "", "a/b", @"a\", @"a\#2", ".", "a: 1"];

    private static readonly Gen<TreeNode[]> Forests = Gen.Recursive<TreeNode>((depth, node) =>
        Gen.Select(
            Gen.OneOfConst(Labels),
            node.Array[0, depth < 3 ? 3 : 0],
            (label, children) => new TreeNode(label, children))).Array[1, 3];

    [Fact]
    public void EveryNodeIsAtItsAddressAndItsIndexes() => Samples.ForRandom(Forests, 300, roots =>
    {
        Assert.All(roots.Walk(), path => Assert.Same(path.Node, roots.At(path.Address).Node));
        Assert.All(roots.Walk(), path => Assert.Same(path.Node, roots.At([.. path.Indexes]).Node));
        Assert.All(roots[0].Walk(), path => Assert.Same(path.Node, roots[0].At(path.Address).Node));
    });

    [Fact]
    public void EveryChangeOfADiffIsAtItsAddress() => Samples.ForRandom(Forests, 300, roots =>
    {
        var first = roots[0];
        var second = roots[^1];
        foreach (var change in first.Diff(second).Changes)
        {
            Assert.Same(change.First?.Node, change.First is null ? null : first.At(change.First.Address).Node);
            Assert.Same(change.Second?.Node, change.Second is null ? null : second.At(change.Second.Address).Node);
        }
    });

    [Fact]
    public void SetAtTakesADiffsAddress()
    {
        var first = Samples.Parse("r{a{x}}");
        var address = Assert.Single(first.Diff(Samples.Parse("r{a}")).Changes).First.Address;

        Assert.Equal(("r/a/x", "r{a{y}}"), (address, Shape.Of(first.SetAt(address, new("y")))));
    }

    [Fact]
    public void FromAddressesUndoesFlatten() =>
        Samples.ForRandom(Forests, 300, roots => Assert.Equal(roots, Trees.FromAddresses(roots.Flatten())));

    [Fact]
    public void OnlyARepeatedLabelGetsANumber()
    {
        var root = new TreeNode("r", [new("f", [new("x")]), new("f", [new("y")])]);

        Assert.Equal(["f/x", @"f\#2/y"], root.Flatten());
        Assert.Equal("r{f{x},f{z}}", Shape.Of(root.SetAt(@"f\#2/y", new TreeNode("z"))));
        Assert.Null(root.At(@"f\#3"));
    }

    [Fact]
    public void AHundredThousandEqualSiblingsFlatten() =>
        Assert.Equal(@"f\#100000", new TreeNode("r", Enumerable.Repeat(new TreeNode("f"), 100_000)).Flatten().Last());

    [Fact]
    public void ARouteVisitsSeveralNodesInTurn()
    {
        var nodes = Trees.FromPaths(["r/a/x", "r/a/y", "r/b", "s"]);
        var x = nodes.At("r/a/x");

        Assert.Equal(
            "x a y a r b",
            string.Join(" ", x.RouteTo(nodes.At("r/a/y"), nodes.At("r/b")).Select(step => step.Label)));
        Assert.Equal("r", x.CommonAncestor(nodes.At("r/a/y"), nodes.At("r/b")).Label);
        Assert.Throws<ArgumentException>(() => x.RouteTo(nodes.At("s")));
    }

    [Fact]
    public void AListIsAskedAndChangedWithNoRootMadeUp()
    {
        var nodes = Trees.FromPaths(["b/y", "b/x", "a"]);

        Assert.Equal(
            new TreeStatistics { Nodes = 4, Leaves = 3, Levels = 2, Width = 2, MaxChildren = 2 },
            nodes.Statistics());
        Assert.Equal(["b", "a", "y", "x"], nodes.Walk(TreeOrder.LevelOrder).Select(path => path.Label));
        Assert.Equal(
            (null, 0, "b"),
            (nodes.At("a").Parent, nodes.At("a").Depth, nodes.At("a").Siblings.Single().Label));
        Assert.Null(nodes.At(""));
        Assert.Equal(
            "A,B{X,Y}",
            Shape.Of(nodes.Sort().Map(node => node with { Label = node.Label.ToUpperInvariant() })));
        Assert.Equal("b{x}", Shape.Of(nodes.Filter(node => node.Label == "x")));
        Assert.Equal("a", Shape.Of(nodes.Prune(node => node.Label == "b")));
        Assert.Equal("b{y,x,z},a,c", Shape.Of(nodes.Merge(Trees.FromPaths(["b/z", "c"]))));
        Assert.True(nodes.HasSubtree(nodes[1]) && !nodes.HasSameShape(nodes.Sort()));
    }
}

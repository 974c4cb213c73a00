namespace DebugTree.Tests;

public class OperationTests
{
    private static readonly TreeNode Sample = Samples.Parse("r{a{x,y},b,c{z}}");

    [Theory]
    [InlineData(TreeOrder.PreOrder, "raxybcz", "rabcz")]
    [InlineData(TreeOrder.PostOrder, "xyabzcr", "abzcr")]
    [InlineData(TreeOrder.InOrder, "xayrbzc", "arbzc")]
    [InlineData(TreeOrder.LevelOrder, "rabcxyz", "rabcz")]
    public void WalksGoInTheirOrderAndCanSkipASubtree(TreeOrder order, string all, string notBelowA) =>
        Assert.Equal(
            (all, notBelowA),
            (Labels(Sample.Walk(order)), Labels(Sample.Walk(order, path => path.Label != "a"))));

    [Fact]
    public void InOrderRespectsAMissingLeftChild() =>
        Assert.Equal("ab", Labels(Samples.Parse("a{_,b}").Walk(TreeOrder.InOrder)));

    [Fact]
    public void APathKnowsItsRelatives()
    {
        var (y, z) = (Sample.At("a/y"), Sample.At(2, 0));

        Assert.Equal(("ar", "x", "ray", "c/z"), (Labels(y.Ancestors), Labels(y.Siblings), Labels(y.Steps), z.Address));
        Assert.Equal([0, 1], y.Indexes);
        Assert.Equal(
            ("r", "a", "yarcz", "ya"),
            (
                y.CommonAncestor(z).Label,
                y.CommonAncestor(Sample.At("a/x")).Label,
                Labels(y.RouteTo(z)),
                Labels(y.RouteTo(y.Parent))));
        Assert.Throws<ArgumentException>(() => y.CommonAncestor(new TreeNode("other").At()));
    }

    [Fact]
    public void AddressesTakeSlashesAndNamesOfValues()
    {
        var tree = new TreeNode("r", [new("a/b", [new("port: 80") { Meta = "int" }])]);

        Assert.Equal("port: 80", tree.At(@"a\/b/port").Label);
        Assert.Equal(@"a\/b/port: 80", Assert.Single(tree.Find(meta: "int")).Address);
        Assert.Null(tree.At("a/b"));
        Assert.Null(tree.At(0, 1));
    }

    [Fact]
    public void LeavesLevelsFlatteningAndStatisticsAgree()
    {
        Assert.Equal(("xybz", "z"), (Labels(Sample.Leaves()), Labels(Sample.Find("z"))));
        Assert.Equal(["r", "abc", "xyz"], Sample.Levels().Select(Labels));
        Assert.Equal(Sample, Trees.FromPaths(Sample.Flatten()).Under("r"));
        Assert.Equal(
            new TreeStatistics { Nodes = 7, Leaves = 4, Levels = 3, Width = 3, MaxChildren = 3 },
            Sample.Statistics());
    }

    [Fact]
    public void EditsGiveNewTrees()
    {
        Assert.Equal(
            "R{A{X,Y},B,C{Z}}",
            Shape.Of(Sample.Map(node => node with { Label = node.Label.ToUpperInvariant() })));
        Assert.Equal("r{a,c{z}}", Shape.Of(Sample.Filter(node => node.Label is "a" or "z")));
        Assert.Equal("r{a{x,y}}", Shape.Of(Sample.Filter(node => node.Label == "a", keepDescendants: true)));
        Assert.Equal("r{a,c}", Shape.Of(Sample.Prune(node => node.Children.Count == 0)));
        Assert.Equal("r{c{z},b,a{y,x}}", Shape.Of(Sample.Sort((a, b) => string.CompareOrdinal(b.Label, a.Label))));
        Assert.Equal("r{a{new,y},b{m{n}},c{z}}", Shape.Of(Sample.SetAt("a/x", new("new")).SetAt("b/m/n", new("n"))));
        Assert.Null(Sample.Filter(_ => false));
        Assert.Same(Sample, Sample.Sort());
    }

    [Theory]
    [InlineData(MergeMode.ByLabel, "r{a{x,y,w},b,c{z},a{v},d}")]
    [InlineData(MergeMode.Replace, "r{a{y,w},b,c{z},a{v},d}")]
    [InlineData(MergeMode.Append, "r{a{x,y},b,c{z},a{y,w},a{v},d}")]
    public void MergesReplaceAppendOrGoByLabel(MergeMode mode, string expected) =>
        Assert.Equal(expected, Shape.Of(Sample.Merge(Samples.Parse("other{a{y,w},a{v},d}"), mode)));

    [Fact]
    public void AProfileFindsTheSubproblemThatWasSolvedMost()
    {
        var calls = Trees.From(20, n => $"fib {n}", n => n < 2 ? null : [n - 1, n - 2]);

        Assert.StartsWith(
            "fib 20\n├╼ [6765x]  fib 1\n├╼ [4181x]  fib 2\n",
            new TreeFormat().Render(calls.Profile(ProfileBy.Label)));
    }

    [Fact]
    public void AProfileByMethodIgnoresArgumentsAndScopesAndCountsRecursionOnce()
    {
        static TreeNode Timed(string label, int ms, params TreeNode[] children) =>
            new(label, children) { Duration = TimeSpan.FromMilliseconds(ms) };
        var scope = Timed("retry", 7, Timed("A.F(n: 1)", 4, Timed("B.G(n: 1)", 1)));
        var root = new TreeNode("r", [Timed("A.F(n: 2)", 10, scope, new("a leaf")), Timed("B.G(n: 2)", 2)]);

        Assert.Equal("""
            r
            ├╼ [2x, self 9 ms]  A.F [10 ms]
            └╼ [2x, self 3 ms]  B.G [3 ms]
            """, new TreeFormat().Render(root.Profile(ProfileBy.Method)));
    }

    [Theory]
    [InlineData(ProfileBy.Path, "r\n└╼ [2x, self 7 ms]  f [15 ms]\n  └╼ [2x, self 8 ms]  f [8 ms]")]
    [InlineData(ProfileBy.Label, "r\n└╼ [4x, self 15 ms]  f [15 ms]")]
    public void AProfileCountsRecursiveTimeOnce(ProfileBy by, string expected)
    {
        static TreeNode F(int ms, params TreeNode[] children) =>
            new("f", children) { Duration = TimeSpan.FromMilliseconds(ms) };

        Assert.Equal(expected, new TreeFormat().Render(new TreeNode("r", [F(10, F(6)), F(5, F(2))]).Profile(by)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void EveryOperationTakesAHugeChainAndAHugeFan(bool deep)
    {
        var tree = deep ? Samples.Chain : Samples.Star;
        var (count, last) = (tree.Statistics().Nodes, tree.Leaves().Last());
        var changed = tree.SetAt(last.Address, new TreeNode("changed"));
        var builder = new TreeBuilder();
        builder.AddNodes(tree);

        Assert.InRange(count, Samples.Huge, Samples.Huge + 1);
        Assert.All(Enum.GetValues<TreeOrder>(), order => Assert.Equal(count, tree.Walk(order).Count()));
        Assert.All(
            [
                tree.Map(node => node with { }),
                tree.Filter(_ => true),
                tree.Prune(_ => false),
                tree.Merge(tree),
                Trees.From(tree, node => node.Label, node => node.Children),
                builder.Snapshot()[0],
            ],
            same => Assert.True(same == tree));
        Assert.All(
            [tree.Sort(), tree.Profile(), tree.Profile(ProfileBy.Label)],
            result => Assert.Equal(count, result.Walk().Count()));
        Assert.Equal(last.Depth + 1, last.RouteTo(tree.At()).Count);
        Assert.Equal(
            (true, true, false),
            (tree.HasSameShape(changed), last.Node.IsSubtreeOf(tree), tree.IsSubtreeOf(changed)));
        var diff = tree.Diff(changed);
        Assert.True(diff.ApplyTo(tree)[0] == changed);
        Assert.Contains("+ changed", diff.ToString());
        Assert.Equal(count, new TreeFormat { ParentPlacement = ParentPlacement.Middle }.Rows(tree).Count());
    }

    private static string Labels(IEnumerable<NodePath> paths) => string.Concat(paths.Select(path => path.Label));
}

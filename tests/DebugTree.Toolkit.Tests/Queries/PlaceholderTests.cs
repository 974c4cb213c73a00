namespace DebugTree.Tests;

public sealed class PlaceholderTests
{
    // 1 has only a right child, and that only a left one.
    private static readonly TreeNode Zigzag = Trees.FromHeap<int?>([1, null, 3, null, null, 2]);

    [Theory]
    [InlineData(TreeOrder.PreOrder, "1 3 2")]
    [InlineData(TreeOrder.PostOrder, "2 3 1")]
    [InlineData(TreeOrder.InOrder, "1 2 3")]
    [InlineData(TreeOrder.LevelOrder, "1 3 2")]
    public void NoWalkGivesOne(TreeOrder order, string expected) =>
        Assert.Equal(expected, string.Join(" ", Zigzag.Walk(order).Select(path => path.Label)));

    [Fact]
    public void NoneIsCounted()
    {
        Assert.Equal(
            new TreeStatistics { Nodes = 3, Leaves = 1, Levels = 3, Width = 1, MaxChildren = 1 },
            Zigzag.Statistics());
        Assert.Equal(["3/2"], Zigzag.Flatten());
        Assert.Empty(Zigzag.At("3").Siblings);
        Assert.Equal("1{3{2}}", Shape.Of(Zigzag.Profile()));
        Assert.Equal("1\n└╼ … 2 deeper", new TreeFormat { MaxDepth = 1 }.Render(Zigzag));
        Assert.Equal(0, Trees.FromHeap<int>([]).Statistics().Nodes);
    }

    [Fact]
    public void ADiffComparesSideWithSideAndCountsNone()
    {
        static string[] Changes(int?[] first, int?[] second) =>
            [.. Trees.FromHeap(first).Diff(Trees.FromHeap(second)).Changes.Select(change => change.ToString())];

        Assert.Equal(["+ 1/2"], Changes([1], [1, 2]));
        Assert.Equal(["+ 1/3"], Changes([1, 2], [1, 2, 3]));
        Assert.Equal(["- 1/2", "+ 1/2"], Changes([1, 2], [1, null, 2]));
    }

    [Fact]
    public void EditsDoNotSeeThemAndKeepEachSide()
    {
        static int Number(TreeNode node) => int.Parse(node.Label);

        Assert.Equal("2{,6{4,}}", Shape.Of(Zigzag.Map(node => node with { Label = $"{2 * Number(node)}" })));
        Assert.Equal("1{,3}", Shape.Of(Zigzag.Filter(node => Number(node) == 3)));
        Assert.Equal(Zigzag, Zigzag.Sort((a, b) => Number(a) - Number(b)));
        Assert.False(Trees.FromHeap([1, 2]).HasSameShape(Trees.FromHeap<int?>([1, null, 2])));
    }
}

namespace DebugTree.Tests;

public class MakingTests
{
    private interface IShape;

    [Fact]
    public void ABuilderTakesFragmentsAndMetaText()
    {
        static IEnumerable<TreeNode> Files(params string[] names) => names.Select(name => new TreeNode(name));

        var root = new NodeBuilder(".").Branch("bin", bin => bin.Add(Files("a", "b")), meta: " 204")
            .Leaf("lib.a", "122K").Build();

        Assert.Equal("""
            .
            ├── [ 204]  bin
            │   ├── a
            │   └── b
            └── [122K]  lib.a
            """, new TreeFormat { Style = TreeStyle.Classic }.Render(root));
    }

    [Fact]
    public void AnEndlessSourceWorksUnderLimits() =>
        Assert.Equal(
            "1{10{100{...},101{...},...},11{110{...},111{...},...},...}",
            Shape.Of(
                Trees.From(1, n => $"{n}", n => Enumerable.InfiniteSequence(10 * n, 1), maxDepth: 3, maxChildren: 2)));

    [Fact]
    public void AnEndlessSourceWithoutLimitsIsRefused() =>
        Assert.Contains(
            "maximum depth",
            Assert.Throws<TreeTooLargeException>(
                () => Trees.From(0, _ => "", n => n == 0 ? Enumerable.InfiniteSequence(1, 1) : null)).Message);

    [Fact]
    public void ACycleIsMarkedAndASharedNodeIsShownTwice()
    {
        var shared = new Link("shared", []);
        var root = new Link("root", [new("a", [shared]), shared]);
        shared.To.Add(root);

        Assert.Equal(
            "root{a{shared{root (cycle)}},shared{root (cycle)}}",
            Shape.Of(Trees.From(root, link => link.Name, link => link.To)));
    }

    [Fact]
    public void PathsMergeWithEitherSlash() =>
        Assert.Equal(".{src{a,b},c},/{etc}", Shape.Of(Trees.FromPaths(["./src/a", @".\c", "./src//b/", "/etc"])));

    [Fact]
    public void EdgesGiveRootsCyclesAndEdgeLabels()
    {
        var roots = Trees.FromEdges([(2, 3), (1, 2), (1, 3), (1, 2), (7, 8), (8, 7)], (from, to) => $"+{to - from}");

        Assert.Equal("1{2{3},3},7{8{7 (cycle)}}", Shape.Of(roots));
        Assert.Equal("1\n├╼ +1: 2\n│ └╼ +1: 3\n└╼ +2: 3", new TreeFormat().Render(roots[0]));
    }

    [Fact]
    public void HeapsBinaryTreesAndListsKeepTheirSides()
    {
        var (first, last) = (new Pair("a"), new Pair("b"));
        first.Right = last;

        Assert.Equal(Samples.Parse("1{2{4,_},3}"), Trees.FromHeap([1, 2, 3, 4]));
        Assert.Equal(Samples.Parse("a{_,b}"), Trees.FromHeap(["a", null, "b"]));
        Assert.Equal(
            Samples.Parse("a{_,b}"),
            Trees.FromBinary(first, pair => pair.Name, _ => null, pair => pair.Right));
        last.Right = first;
        Assert.Equal("a{b{a (cycle)}}", Shape.Of(Trees.FromLinkedList(first, pair => pair.Name, pair => pair.Right)));
    }

    [Fact]
    public void NestedDictionariesAndListsBecomeNamesAndValues()
    {
        var data = new Dictionary<string, object>
        {
            ["dir"] = new object[] { "file", new Dictionary<string, object> { ["sub"] = new[] { 1.5 } }, new[] { 2 } },
            ["none"] = null,
            ["empty"] = Array.Empty<int>(),
        };
        data["self"] = data;

        Assert.Equal("dir{file,sub{1.5},[2]{2}},none: null,empty: [],self (cycle)", Shape.Of(Trees.FromData(data)));
    }

    [Fact]
    public void ATypesHierarchyGoesBothWays()
    {
        Assert.Equal("Square{Box<Int32>{Object,IShape}}", Shape.Of(Trees.FromBaseTypes(typeof(Square))));
        Assert.Equal("IShape{Box<T>{Square}}", Shape.Of(Trees.FromDerivedTypes(typeof(IShape))));
    }

    private sealed record Link(string Name, List<Link> To);

    private sealed class Pair(string name)
    {
        public string Name => name;

        public Pair Right { get; set; }
    }

    private class Box<T> : IShape;

    private sealed class Square : Box<int>;
}

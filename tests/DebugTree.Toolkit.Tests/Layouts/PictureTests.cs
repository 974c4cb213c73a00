namespace DebugTree.Tests;

public sealed class PictureTests
{
    private static readonly TreeNode Fork = new("r", [new("a") { EdgeLabel = "e" }, new("b")]);

    [Fact]
    public void LevelsPutChildrenUnderTheirParent()
    {
        var levels = new TreeLayout { Kind = LayoutKind.Levels };

        Assert.Equal("  r\na   b\nx", levels.Render(Trees.FromPaths(["r/a/x", "r/b"])));
        Assert.Equal("  r\na   b\n    x", levels.Render(Trees.FromPaths(["r/a", "r/b/x"])));
        Assert.NotEqual(
            levels.Render(Trees.FromPaths(["r/a b", "r/c"])),
            levels.Render(Trees.FromPaths(["r/a", "r/b c"])));
    }

    [Fact]
    public void AnOnlyChildsLineIsStraightWhateverTheSizes()
    {
        string[] labels = ["a", "ab", "abc", "a\nb", "abcd\nb\nc"];
        var layouts =
            from kind in new[] { LayoutKind.TopDown, LayoutKind.Sideways }
            from alignment in Enum.GetValues<LayoutAlignment>()
            from shadow in new[] { false, true }
            select new TreeLayout { Kind = kind, Alignment = alignment, Shadow = shadow };
        var chains =
            from parent in labels
            from child in labels
            from edge in new[] { null, "edge" }
            select new TreeNode(parent, [new(child, [new(parent)]) { EdgeLabel = edge }]);

        Assert.All(
            layouts,
            layout => Assert.All(chains, chain => Assert.DoesNotMatch("[┌┐└┘├┤┬┴]", layout.Render(chain))));
    }

    [Fact]
    public void AParentIsCentredOverItsChildrenAndNotOverAllBeneathThem() => Assert.Equal("""
                r
        ┌───────┴───────┐
        │               │
        a               b
                        │
                        │
          a grandchild with a long name
        """, new TreeLayout().Render(Trees.FromPaths(["r/a", "r/b/a grandchild with a long name"])));

    [Theory]
    [InlineData(LayoutAlignment.Center)]
    [InlineData(LayoutAlignment.End)]
    public void ALabelsLinesKeepTheirLeftEdge(LayoutAlignment alignment) => Assert.Equal("""
        ┌───────────┐
        │if (a)     │
        │    return;│
        └───────────┘
        """,
        new TreeLayout { Border = NodeBorder.Light, Alignment = alignment }
            .Render(new TreeNode("if (a)\n    return;")));

    [Fact]
    public void LayoutsAndDrawingsFollowTheFormatsLimits()
    {
        var root = new TreeNode("r", [new("a", [new("deep") { IsFailed = true }]), new("b"), new("c"), new("d")]);
        var format = new TreeFormat { MaxDepth = 2, MaxChildren = 2 };
        string Export(ExportKind kind)
        {
            using var text = new StringWriter();
            new TreeExport(kind) { Format = format }.Write(text, root);
            return text.ToString();
        }

        string[] pictures =
        [
            .. Enum.GetValues<LayoutKind>()
            .Select(kind => new TreeLayout { Kind = kind, Format = format }.Render(root)),
            new TreeLayout { Format = format, MaxWidth = 18 }.Render(root),
            Export(ExportKind.Svg), Export(ExportKind.Dot), Export(ExportKind.Markdown),
        ];

        Assert.All(
            pictures,
            picture => Assert.True(picture.Contains("deeper ✗") && picture.Contains("2 more"), picture));
        Assert.Contains("\"deep\"", Export(ExportKind.Html));
    }

    [Fact]
    public void AUsersFunctionGetsTheVeryNodes()
    {
        var seen = new List<TreeNode>();
        NodeBorder? Note(TreeNode node)
        {
            seen.Add(node);
            return null;
        }

        new TreeLayout { BorderOf = Note }.Render(Fork);

        Assert.Equal(Fork.Walk().Select(path => path.Node), seen, ReferenceEqualityComparer.Instance);
    }

    [Fact]
    public void OneNodeCanHaveItsOwnBorderAndColours()
    {
        var layout = new TreeLayout
        {
            BorderOf = node => node.Label == "b" ? NodeBorder.Light : null,
            Background = node => node.Label == "r" ? ConsoleColor.DarkBlue : null,
            EdgeColor = node => node.Label == "a" ? ConsoleColor.Red : null,
            Padding = 1,
        };

        Assert.Equal("""
               <44> r <0>
             ┌──┴─┐
             <91>e<0>    │
             <91>│<0>  ┌───┐
             a  │ b │
                └───┘
            """, layout.Render(Fork).Replace("\e[", "<").Replace("m", ">"));
    }

    [Fact]
    public void PlacementAndMarkerGoByPosition()
    {
        var tree = new TreeBuilder();
        tree.Format.ParentPlacementAt = at => at.Parent is null ? ParentPlacement.Middle : null;
        tree.Format.MarkerAt = at => $"{at.Depth}{at.Index}{(at.IsAboveParent ? "^" : "")}{(at.IsLast ? "$" : "")} ";
        tree.AddNodes(Trees.FromPaths(["r/a/x", "r/b"]));

        Assert.Equal("┌╼ 10^ a\n│ └╼ 20$ x\n00$ r\n└╼ 11$ b", tree.FlushString());
    }

    [Fact]
    public void DashedAndDoubleTogetherDifferFromEachAndAreReadBack()
    {
        NodeMarks[] marks = [NodeMarks.Dashed, NodeMarks.Double, NodeMarks.Dashed | NodeMarks.Double];
        Assert.All(new[] { TreeStyle.Default, TreeStyle.Classic }, style =>
        {
            var listing = new TreeFormat { Style = style }.Render(
                new TreeNode("r", [.. marks.Select(mark => new TreeNode("a", [new("x")]) { Marks = mark }), new("b")]));

            Assert.Equal(3, listing.Split('\n').Where(line => line.EndsWith('a')).Distinct().Count());
            Assert.Equal("r{a{x},a{x},a{x},b}", Shape.Of(TreeImport.ReadListing(new StringReader(listing))));
        });
    }

    [Fact]
    public void ADoublyLinkedListShowsEachLinkThatIsMissingOrWrong()
    {
        var next = new Dictionary<string, string> { ["a"] = "b", ["b"] = "c", ["c"] = "d", ["d"] = "a" };
        var previous = new Dictionary<string, string> { ["b"] = "a", ["d"] = "b", ["a"] = "d" };

        var chain = Trees.FromLinkedList("a", item => item, next.GetValueOrDefault, previous.GetValueOrDefault);

        Assert.Equal(
            [" a", "<-> b", "-> c", "-> (back to b) d", "<-> a (cycle)"],
            chain.Walk().Select(path => $"{path.Node.EdgeLabel} {path.Label}"));
    }

    [Fact]
    public void DotTakesAttributesForEdgesAndTheGraph()
    {
        using var dot = new StringWriter();
        new TreeExport(ExportKind.Dot)
        {
            GraphAttributes = { ["bgcolor"] = "ivory" },
            EdgeAttributes = (parent, child) => [new("tooltip", $"{parent} \"to\" {child}")],
        }.Write(dot, Fork);

        Assert.Contains("""ordering=out, "bgcolor"="ivory"];""", dot.ToString());
        Assert.Contains("""n0 -> n1 [label="e", "tooltip"="r \"to\" a"];""", dot.ToString());
    }

    [Fact]
    public void MergeAndAddNodesKeepFailures()
    {
        var exception = new ExceptionInfo("IOException", "reset", "   at Send()");
        var failed =
            new TreeNode("r", [new("a", [new("x") { IsFailed = true }]) { IsFailed = true, Exception = exception }]);
        var tree = new TreeBuilder();

        tree.AddNodes(new TreeNode("r", [new("a", [new("x")])]).Merge(failed));

        Assert.Equal([failed], tree.Snapshot());
    }
}

namespace DebugTree.Tests;

public class ListingTests
{
    private static readonly TreeNode Sample = Samples.Parse("r{a{x},b}");
    private static readonly TreeNode Formula = Samples.Parse("Add{Add{0,Mul{1,2}},Neg{Max{3,4,5,Var{x},6}}}");

    [Theory]
    [InlineData(nameof(TreeStyle.Classic), "r\n├── a\n│   └── x\n└── b")]
    [InlineData(nameof(TreeStyle.Compact), "r\n├─ a\n│  └─ x\n└─ b")]
    [InlineData(nameof(TreeStyle.ClassicAscii), "r\n+-- a\n|   \\-- x\n\\-- b")]
    [InlineData(nameof(TreeStyle.ClassicRounded), "r\n├── a\n│   ╰── x\n╰── b")]
    [InlineData(nameof(TreeStyle.Traced), "● r\n├─● a\n│ ╰─● x\n╰─● b")]
    [InlineData(nameof(TreeStyle.Rooted), "─ r\n  ├─ a\n  │  └─ x\n  └─ b")]
    [InlineData(nameof(TreeStyle.RootedHeavy), "━ r\n  ┣━ a\n  ┃  ┗━ x\n  ┗━ b")]
    [InlineData(nameof(TreeStyle.RootedDouble), "═ r\n  ╠═ a\n  ║  ╚═ x\n  ╚═ b")]
    [InlineData(nameof(TreeStyle.Plain), "r\n  a\n    x\n  b")]
    [InlineData(nameof(TreeStyle.Numbered), "r\n1.1 a\n    2.2 x\n1.3 b")]
    public void EachStyleHasItsLook(string name, string expected) =>
        Assert.Equal(
            expected,
            new TreeFormat { Style = (TreeStyle)typeof(TreeStyle).GetProperty(name).GetValue(null) }.Render(Sample));

    [Theory]
    [InlineData("..")]
    [InlineData("\t")]
    [InlineData("--> ")]
    public void AnyStringCanIndent(string s) =>
        Assert.Equal($"r\n{s}a\n{s}{s}x\n{s}b", new TreeFormat { Style = TreeStyle.Indented(s) }.Render(Sample));

    [Fact]
    public void TheParentCanComeAfterAmidOrBeforeReversedChildren()
    {
        (ParentPlacement, bool)[] ways =
        [
            (ParentPlacement.After, false),
            (ParentPlacement.Middle, false),
            (ParentPlacement.Before, true),
            (ParentPlacement.Middle, true),
        ];
        var columns = ways.Select(
            way => new TreeFormat
            {
                Style = TreeStyle.Traced,
                ParentPlacement = way.Item1,
                ReverseChildren = way.Item2,
            }.Render(Formula).Split('\n')).ToList();

        Assert.Equal("""
              ╭─● 0         ╭─● 0       ● Add             ╭─● 6
              │ ╭─● 1     ╭─● Add       ├─● Neg           │ ╭─● x
              │ ├─● 2     │ │ ╭─● 1     │ ╰─● Max         ├─● Var
              ├─● Mul     │ ╰─● Mul     │   ├─● 6         ├─● 5
            ╭─● Add       │   ╰─● 2     │   ├─● Var     ╭─● Max
            │   ╭─● 3     ● Add         │   │ ╰─● x     │ ├─● 4
            │   ├─● 4     ╰─● Neg       │   ├─● 5       │ ╰─● 3
            │   ├─● 5       │ ╭─● 3     │   ├─● 4     ╭─● Neg
            │   │ ╭─● x     │ ├─● 4     │   ╰─● 3     ● Add
            │   ├─● Var     ╰─● Max     ╰─● Add       │   ╭─● 2
            │   ├─● 6         ├─● 5       ├─● Mul     │ ╭─● Mul
            │ ╭─● Max         ├─● Var     │ ├─● 2     │ │ ╰─● 1
            ├─● Neg           │ ╰─● x     │ ╰─● 1     ╰─● Add
            ● Add             ╰─● 6       ╰─● 0         ╰─● 0
            """,
            string.Join("\n", Enumerable.Range(0, 14).Select(
                row => string.Concat(columns.Select(column => column[row].PadRight(14))).TrimEnd())));
    }

    [Fact]
    public void PaddingKeepsTheGuidesAndEachNodeCanHaveItsMarker() =>
        Assert.Equal("""
              ╭─○ x
              │
            ╭─● a
            │
            ● r
            │
            ╰─○ b
            """,
            new TreeFormat
            {
                Style = TreeStyle.Traced,
                ParentPlacement = ParentPlacement.At(1),
                VerticalPadding = 1,
                Marker = node => node.Children.Count == 0 ? "○ " : null,
            }.Render(Sample));

    [Fact]
    public void LinesWrapByCellsInsideTheGuides() =>
        Assert.Equal("""
            root
            ├╼ one two
            │  three = 4
            └╼ 日本語の長
               い文章
            """,
            new TreeFormat().WrapAt(14)
                .Render(new TreeNode("root", [new("one two three") { Result = "4" }, new("日本語の長い文章")])));

    [Fact]
    public void AnIdCanBeShortenedInTheMiddleAndEmptyValuesHidden() =>
        Assert.Equal(
            "146…289\n└╼ a: b",
            new TreeFormat { MaxLabelLength = 6, ShortenInMiddle = true, HideEmptyValues = true }
                .Render(new TreeNode("1460000289", [new("a: b"), new("c: null"), new("d: []"), Trees.Placeholder])));

    [Fact]
    public void RowsHaveTheirPartsAndAreMadeOnlyOnDemand()
    {
        var asked = 0;
        var format = new TreeFormat { LabelFormatter = node => ++asked == 3 ? "two\nlines" : null };

        var rows = format.Rows(Sample).Take(4)
            .Select(row => (row.Prefix, row.Label, row.Depth, string.Concat(row.Path), row.Node.Label));

        Assert.Equal(
            [
                ("", "r", 0, "r", "r"),
                ("├╼ ", "a", 1, "ra", "a"),
                ("│ └╼ ", "two", 2, "rax", "x"),
                ("│    ", "lines", 2, "rax", "x"),
            ],
            rows);
        Assert.Equal(3, asked);
    }

    [Theory]
    [InlineData("abc", 3)]
    [InlineData("日本", 4)]
    [InlineData("e\u0301", 1)]
    [InlineData("❤\ufe0f", 2)]
    [InlineData("👩‍👩‍👧", 2)]
    [InlineData("👍🏽", 2)]
    [InlineData("🇩🇪", 2)]
    [InlineData("1\ufe0f\u20e3", 2)]
    public void WidthsAreTerminalCells(string text, int cells) => Assert.Equal(cells, Cells.Width(text));
}

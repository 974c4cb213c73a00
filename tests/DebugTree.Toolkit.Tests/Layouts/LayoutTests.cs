using System.Text.RegularExpressions;
using CsCheck;

namespace DebugTree.Tests;

public class LayoutTests
{
    private static readonly TreeNode Family =
        new("I'm the root!", [new("I'm a child..."), new("I'm an other child...")]);
    private static readonly TreeNode Choice =
        new("ok?", [new("日本\nx") { EdgeLabel = "yes" }, new("b", [Trees.Placeholder, new("c")]) { EdgeLabel = "no" }]);

    [Fact]
    public void TopDownIsCentredOrAligned()
    {
        Assert.Equal("""
                       I'm the root!
                   ┌─────────┴───────┐
                   │                 │
            I'm a child... I'm an other child...
            """, new TreeLayout().Render(Family));
        Assert.Equal("""
            I'm the root!
            ├──────────────┐
            │              │
            I'm a child... I'm an other child...
            """, new TreeLayout { Alignment = LayoutAlignment.Start }.Render(Family));
    }

    [Fact]
    public void NodesTakeBordersPaddingAndShadows() =>
        Assert.Equal("""
            ▛▔▔▔▔▔▜
            ▏  a  ▕▒
            ▙▁▁▁▁▁▟▒
             ▒▒▒▒▒▒▒
            """, new TreeLayout { Border = NodeBorder.Block, Padding = 2, Shadow = true }.Render(new TreeNode("a")));

    [Fact]
    public void SidewaysHasEdgeLabelsAndKeepsAPlaceholdersPlace() =>
        Assert.Equal("""
                 ┌─ yes ─ 日本
            ok? ─┤        x
                 └─ no ─ b ─┬─
                            └─ c
            """,
            Regex.Replace(
                new TreeLayout { Kind = LayoutKind.Sideways }.Render(Choice), " +$", "", RegexOptions.Multiline));

    [Fact]
    public void BoxesNestAndLineUpAroundWideCharacters() =>
        Assert.Equal("""
            +-----------+
            |ok?        |
            |+---------+|
            ||yes: 日本||
            ||x        ||
            |+---------+|
            |+---------+|
            ||no: b    ||
            ||+-------+||
            |||c      |||
            ||+-------+||
            |+---------+|
            +-----------+
            """,
            new TreeLayout
            {
                Kind = LayoutKind.Boxed,
                Ascii = true,
                Alignment = LayoutAlignment.Start,
                ShowPlaceholders = false,
            }.Render(Choice));

    [Fact]
    public void LevelsTakeALineEachAndColour() =>
        Assert.Equal(
            " one\n\e[91mtwo\e[0m 3",
            new TreeLayout
            {
                Kind = LayoutKind.Levels,
                Color = node => node.Label == "two" ? ConsoleColor.Red : null,
            }.Render(Samples.Parse("one{two,3}")));

    [Fact]
    public void EveryLayoutShowsEveryLabelOnceWithoutOverlap()
    {
        string[] tails = ["", "日本語", "👩‍👩‍👧", "e\u0301", "\nmore", " and some words"];
        var trees = Samples.RandomTrees(
            (n, pick) =>
                new TreeNode($"<{n}>{tails[pick % 6]}") { EdgeLabel = pick % 5 == 0 && n > 0 ? $"({n})" : null });
        var layouts = Gen.Select(
            Gen.Enum<LayoutKind>(), Gen.Enum<LayoutAlignment>(), Gen.Enum<NodeBorder>(),
            Gen.Int[0, 2], Gen.Bool, Gen.Bool, Gen.Int[1, 120],
            (kind, alignment, border, padding, shadow, ascii, width) =>
            new TreeLayout
            {
                Kind = kind,
                Alignment = alignment,
                Border = border,
                Padding = padding,
                VerticalPadding = padding / 2,
                Shadow = shadow,
                Ascii = ascii,
                MaxWidth = width > 60 ? null : width,
            });

        Samples.ForRandom(Gen.Select(trees, layouts), 2000, pair =>
        {
            var (tree, layout) = pair;
            var picture = layout.Render(tree);
            var words = tree.Walk().Select(path => path.Label + path.Node.EdgeLabel).ToList();

            Assert.Equal(Letters(string.Concat(words)), Letters(picture));
            if (layout.MaxWidth is { } width)
                Assert.All(
                    picture.Split('\n'),
                    line => Assert.InRange(Cells.Width(line), 0, Math.Max(width, (2 * tree.Statistics().Levels) + 9)));
            else
                Assert.All(tree.Walk(), path => Assert.Equal(1, picture.AsSpan().Count(path.Label.Split('\n')[0])));

            // A piece that overlapped another would push the rest of its row out of line.
            if (layout is { Border: NodeBorder.Heavy, Ascii: false, MaxWidth: null })
                AssertSidesLineUp(picture);
        });
    }

    [Theory]
    [InlineData(LayoutKind.TopDown)]
    [InlineData(LayoutKind.Sideways)]
    [InlineData(LayoutKind.Levels)]
    [InlineData(LayoutKind.Boxed)]
    public void AHugeTreeIsDrawnOrClearlyRefused(LayoutKind kind)
    {
        var layout = new TreeLayout { Kind = kind };

        Assert.Contains("n100000", layout.Render(Samples.Star));
        if (kind == LayoutKind.Boxed)
            Assert.Contains(
                "Use a listing",
                Assert.Throws<TreeTooLargeException>(() => layout.Render(Samples.Chain)).Message);
        else
            Assert.Contains("end", layout.Render(Samples.Chain));
    }

    private static string Letters(string text) =>
        string.Concat(text.Where(c => char.IsLetterOrDigit(c) || char.IsSurrogate(c) || c is '<' or '>').Order());

    private static void AssertSidesLineUp(string picture)
    {
        var rows = picture.Split('\n').Select(
            row => Enumerable.Range(0, row.Length).Where(i => "┏┓┃┗┛".Contains(row[i]))
                .ToDictionary(i => Cells.Width(row[..i]), i => row[i])).ToList();
        for (var y = 0; y < rows.Count; y++)
        {
            foreach (var (x, _) in rows[y].Where(cell => cell.Value is '┏' or '┓' or '┃'))
                Assert.True(rows[y + 1].GetValueOrDefault(x) is '┃' or '┗' or '┛', picture);
        }
    }
}

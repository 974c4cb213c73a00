using System.Text;

namespace DebugTree.Tests;

public class OptionTests
{
    private static readonly TreeNode Failed = new("bad") { IsFailed = true };

    [Fact]
    public void MaxDepthCountsWhatIsBelowAndDoesNotHideAFailure() =>
        Assert.Equal("""
            root
            ├╼ a
            │ └╼ … 2 deeper ✗
            └╼ b
            """, new TreeFormat { MaxDepth = 2 }.Render(new TreeNode("root", [new("a", [new("x", [Failed])]), new("b")])));

    [Fact]
    public void MaxChildrenKeepsTheFirstAndTheLast() =>
        Assert.Equal("""
            root
            ├╼ 0
            ├╼ 1
            ├╼ … 7 more
            └╼ 9
            """, new TreeFormat { MaxChildren = 3 }.Render(new TreeNode("root", Enumerable.Range(0, 10).Select(n => new TreeNode($"{n}")))));

    [Theory]
    [InlineData("abc", "ab…")]
    [InlineData("ab", "ab")]
    [InlineData("👩‍👩‍👧e\u0301", "👩‍👩‍👧e\u0301")]
    [InlineData("🇩🇪e\u0301x", "🇩🇪e\u0301…")]
    public void MaxLabelLengthNeverSplitsAGrapheme(string label, string expected) =>
        Assert.Equal(expected, new TreeFormat { MaxLabelLength = 2 }.Render(new TreeNode(label)));

    [Fact]
    public void OneLineLabelsShowTheirBreaks() =>
        Assert.Equal("a\\nb = c\\nd", new TreeFormat { OneLineLabels = true }.Render(new TreeNode("a\r\nb") { Result = "c\nd" }));

    [Fact]
    public void AFormatterReplacesLabelsAndItsTextStaysText()
    {
        var tree = new TreeBuilder { Format = { LabelFormatter = node => node.Label == "a" ? $"\e{node.Children.Count}" : throw new FormatException() } };
        using (tree.AddBranch("a"))
            tree.AddLeaf("b");

        Assert.Equal("\\u001b1\n└╼ b", tree.PeekString());
    }

    [Fact]
    public void AnAsciiStyleHasAsciiMarkers()
    {
        var format = new TreeFormat { Style = TreeStyle.Ascii, MaxDepth = 2, MaxLabelLength = 3, FoldRepeats = true };
        var root = new TreeNode("long", [Failed, Failed, new("x", [Failed]) { Marks = NodeMarks.Dashed, Duration = TimeSpan.FromTicks(50) }]);

        Assert.Equal("""
            lon...
            |- bad (failed) x2
            :- x [5 us]
              `- ... 1 deeper (failed)
            """, format.Render(root));
    }

    [Fact]
    public void AWriterThatCannotCarryTheGuidesGetsAscii()
    {
        var bytes = new MemoryStream();
        using (var writer = new StreamWriter(bytes, Encoding.Latin1) { NewLine = "\n" })
            new TreeFormat().Write(writer, new TreeNode("é", [Failed]));

        Assert.Equal("é\n`- bad (failed)\n", Encoding.Latin1.GetString(bytes.ToArray()));
    }

    [Fact]
    public void ColourFollowsLevelAndFailureAndStopsAtEachLinesEnd()
    {
        var tree = new TreeBuilder { Format = { Color = ColorMode.Always } };
        using (tree.AddBranch("root"))
            tree.AddLeaf("a\nb", new NodeDetails { Level = TreeLevel.Error });

        Assert.Equal("root\n\e[2m└╼ \e[0m\e[31ma\e[0m\n\e[2m   \e[0m\e[31mb\e[0m", tree.PeekString());
    }

    [Fact]
    public void EveryOptionTakesADeepChain()
    {
        var chain = Enumerable.Range(0, 100_000).Aggregate(Failed, (child, _) => new TreeNode("n", [child]));

        Assert.Equal(100_001, new TreeFormat { FoldRepeats = true, MaxChildren = 2 }.Render([chain, chain]).Count(c => c == '\n') + 1);
        Assert.Equal("n\n└╼ … 100000 deeper ✗", new TreeFormat { MaxDepth = 1 }.Render(chain));
    }
}

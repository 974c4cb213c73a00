namespace DebugTree.Tests;

public class StyleTests
{
    private static readonly TreeNode Sample = new("1", [new("1.1", [new("1.1.1")]), new("1.2")]);

    [Theory]
    [InlineData(nameof(TreeStyle.Default), "1\n├──╼ 1.1\n│   └──╼ 1.1.1\n└──╼ 1.2")]
    [InlineData(nameof(TreeStyle.Rounded), "1\n├──╼ 1.1\n│   ╰──╼ 1.1.1\n╰──╼ 1.2")]
    [InlineData(nameof(TreeStyle.Heavy), "1\n┣━━╼ 1.1\n┃   ┗━━╼ 1.1.1\n┗━━╼ 1.2")]
    [InlineData(nameof(TreeStyle.Double), "1\n╠══╼ 1.1\n║   ╚══╼ 1.1.1\n╚══╼ 1.2")]
    [InlineData(nameof(TreeStyle.Dashed), "1\n┊╌╌- 1.1\n┊   '╌╌- 1.1.1\n'╌╌- 1.2")]
    [InlineData(nameof(TreeStyle.Ascii), "1\n|--- 1.1\n|   `--- 1.1.1\n`--- 1.2")]
    public void BuiltInStylesAtIndentationFour(string name, string expected)
    {
        var style = (TreeStyle)typeof(TreeStyle).GetProperty(name).GetValue(null);

        Assert.Equal(expected, new TreeFormat { Style = style, Indentation = 4 }.Render(Sample));
    }

    [Fact]
    public void TheFirstLevelCanHaveJoints() =>
        Assert.Equal("""
            ┣━━╼ 1
            ┃   ┗━━╼ 1.1
            ┗━━╼ 2
            """, new TreeFormat { Style = TreeStyle.Heavy, Indentation = 4, ShowFirstLevel = true }.Render([new("1", [new("1.1")]), new("2")]));

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void LaterLinesContinueUnderTheFirstCharacter(string lineBreak)
    {
        var tree = new TreeBuilder();
        using (tree.AddBranch("1"))
        {
            tree.AddLeaf($"1.1{lineBreak}Next line");
            tree.AddLeaf($"1.2{lineBreak}Last line");
        }

        Assert.Equal("""
            1
            ├╼ 1.1
            │  Next line
            └╼ 1.2
               Last line
            """, tree.PeekString());
    }

    [Fact]
    public void ACustomStyleSetsEachJointAndTheMarksOfALongLabel()
    {
        var style = TreeStyle.Default with
        {
            Guide = "!",
            FirstJoint = "F",
            Joint = "I",
            LastJoint = "L",
            OnlyJoint = "O",
            Line = "=",
            Tip = "> ",
            FirstLineTip = "/ ",
            LaterLineTip = "\\ ",
            Indentation = 3,
        };

        Assert.Equal("""
            root
            F=> a
            !  O=> only
            I=/ b
            ! \ more
            L=> c
            """, new TreeFormat { Style = style }.Render(new TreeNode("root", [new("a", [new("only")]), new("b\nmore"), new("c")])));
    }

    [Fact]
    public void IndentationStartsAgainPastTheRestartDepth()
    {
        var chain = Enumerable.Range(0, 5).Reverse().Aggregate(new TreeNode("5\nmore"), (child, depth) => new TreeNode($"{depth}", [child]));

        Assert.Equal("""
            0
            ├╼ 1
            │ └╼ 2
            [2] └╼ 3
            [2]   └╼ 4
            [4] └╼ 5
            [4]    more
            └╼ back
            """, new TreeFormat { RestartDepth = 2 }.Render(chain with { Children = [.. chain.Children, new("back")] }));
    }

    [Fact]
    public void ControlCharactersAreShownEscapedAndOtherTextIsLeftAlone() =>
        Assert.Equal(
            "\\u001b[31m\\u0000\\u007f\\u009b\\u202e\\ud800 \t[red]é日本👩‍👩‍👧",
            new TreeFormat().Render(new TreeNode("\e[31m\0\x7f\u009b\u202e\ud800 \t[red]é日本👩‍👩‍👧")));

    [Fact]
    public void AStringAndAWriterGetTheSameTextHoweverLong()
    {
        var tree = new TreeBuilder();
        using (tree.AddBranch("root"))
        {
            for (var i = 0; i < 20_000; i++)
                tree.AddLeaf($"leaf {i}");
            tree.AddLeaf(string.Concat(Enumerable.Repeat("😀", 50_000)));
        }

        var writer = new StringWriter { NewLine = "\n" };
        tree.PeekTo(writer);

        Assert.Equal(
            $"root\n{string.Concat(Enumerable.Range(0, 20_000).Select(i => $"├╼ leaf {i}\n"))}└╼ {string.Concat(Enumerable.Repeat("😀", 50_000))}",
            tree.PeekString());
        Assert.Equal(tree.PeekString() + "\n", writer.ToString());
    }

    [Fact]
    public void DeepNodesCompareWithoutRecursion()
    {
        static TreeNode Chain(string end) => Enumerable.Range(0, 100_000).Aggregate(new TreeNode(end), (child, _) => new TreeNode("n", [child]));

        Assert.True(Chain("a") == Chain("a"));
        Assert.False(Chain("a") == Chain("b"));
    }
}

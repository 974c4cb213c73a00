using System.Reflection;

namespace DebugTree.Tests;

public class ListingReaderTests
{
    public static TheoryData<string> Styles =>
        [.. typeof(TreeStyle).GetProperties(BindingFlags.Public | BindingFlags.Static).Select(style => style.Name)];

    [Theory]
    [MemberData(nameof(Styles))]
    public void AListingInAnyBuiltInStyleReadsBack(string name)
    {
        var style = (TreeStyle)typeof(TreeStyle).GetProperty(name).GetValue(null);
        string[] tails = ["", " two words", " - a | b", name == "Plain" ? "" : "\nmore\n  indented"];
        var trees = Samples.RandomTrees((n, pick) => new TreeNode($"n{n}{(n == 0 ? "" : tails[pick % 4])}"));
        var round = 0;

        Samples.ForRandom(trees, 200, tree =>
        {
            var format = new TreeFormat
            {
                Style = style,
                Indentation = round++ % 3 == 0 && !style.IsNumbered ? 4 : null,
                ShowFirstLevel = round % 5 == 0 && style.Tip != "",
            };
            TreeNode[] roots = [tree with { Children = [new("first"), .. tree.Children] }, new("last", [new("leaf")])];
            var listing = format.Render(roots);
            Assert.True(roots.SequenceEqual(Read(listing)), listing);
        });
    }

    [Theory]
    [MemberData(nameof(Styles))]
    public void AListingThatStartsAgainAtTheLeftReadsBack(string name)
    {
        var format = new TreeFormat { Style = (TreeStyle)typeof(TreeStyle).GetProperty(name).GetValue(null) };
        var deep = Enumerable.Range(0, 350)
            .Aggregate(new TreeNode("end"), (child, n) => new TreeNode($"n{n}", [child, new("sibling")]));

        Assert.True(deep == Assert.Single(Read(format.Render(deep))));
    }

    [Fact]
    public void TimesFailuresLevelsAndMetaTextComeBack()
    {
        var tree = new TreeNode("root",
        [
            new("step") { IsFailed = true, IsContinued = true, Duration = TimeSpan.FromMilliseconds(12.5) },
            new("[ERR] no") { Level = TreeLevel.Error, IsFailed = true },
            new("file") { Meta = "122K", IsOpen = true, Elapsed = TimeSpan.FromSeconds(62) },
        ]);

        Assert.Equal([tree], Read(new TreeFormat { Color = ColorMode.Always }.Render(tree)));
    }

    [Theory]
    [InlineData("    r\r\n\r\n    ├╼ a\r\n    │ └╼ x\r\n    └╼ b\r\n")]
    [InlineData("r\n├──\u00a0a\n│\u00a0\u00a0 └── x\n└── b")]
    [InlineData("r\n|-- a\n|   `-- x\n`-- b")]
    [InlineData("r\n\ta\n\t\tx\n\tb")]
    [InlineData("r\n    a\n     x\n  b")]
    public void PastedAndHandIndentedTextReads(string text) => Assert.Equal("r{a{x},b}", Shape.Of(Read(text)));

    private static IReadOnlyList<TreeNode> Read(string text) => TreeImport.ReadListing(new StringReader(text));
}

using System.Text.RegularExpressions;
using DebugTree.Analysis;

namespace DebugTree.Tests;

public class CursorTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AFilterKeepsWhatTheToolkitKeeps(bool keepDescendants) => Walkables.ForRandom((root, tree) =>
        AssertSame(root.Filter(node => node.Label == "a", keepDescendants), tree.Filter(IsA, keepDescendants)));

    [Fact]
    public void APruneKeepsWhatTheToolkitKeeps() =>
        Walkables.ForRandom((root, tree) => AssertSame(root.Prune(node => node.Label == "a"), tree.Prune(IsA)));

    [Fact]
    public void StatsCountWhatTheToolkitCounts() => Walkables.ForRandom((root, tree) =>
    {
        var known = root.Statistics();
        var lines = StatsReport.Of([tree]).Skip(1).Select(line => int.Parse(line.Label.Split(": ")[1]));

        Assert.Equal([known.Nodes, known.Leaves, known.Levels, known.Width, known.MaxChildren, known.Failures], lines);
    });

    [Fact]
    public void ASpoolKeepsAllThatTheSavedFormatKeeps()
    {
        var roots = TreeFile.Open(Path.Combine(Child.Root, "tests/DebugTree.Toolkit.Tests/Saving/version-1.tree"))
            .Concat(TreeImport.ReadJson(new StringReader("""{ "a": ["1", 1, null] }""")))
            .Append(new TreeNode(new string('é', 40_000)) { Source = new SourceLocation("A.cs", 3) })
            .Append(new TreeNode("wide", Enumerable.Range(0, 10_000).Select(index => new TreeNode($"{index}"))))
            .ToArray();

        Assert.Equal(Walkables.Saved(roots), Walkables.Saved([.. Walkables.Spooled(roots).Select(WholeTrees.Of)]));
    }

    [Theory]
    [InlineData("d(", "Load(id: 7) = 2")]
    [InlineData(@"\d\) = 2", "Load(id: 7) = 2")]
    [InlineData("é = ", "é = ")]
    [InlineData("[m]  e: x", "[m]  e: x")]
    [InlineData("IOException: no", "failed")]
    public void APatternSeesTheWholeHeadingAndTheExceptionBeforeAndAfterItIsCompiled(string pattern, string expected)
    {
        var matcher = new NodeMatcher(new Regex(pattern.Contains('\\') ? pattern : Regex.Escape(pattern)), 6);
        TreeNode[] nodes =
        [
            new("Load(id: 7)") { Result = "2" },
            new("é") { Result = "" },
            new("x") { Meta = "m", EdgeLabel = "e" },
            new("failed") { Exception = new ExceptionInfo("IOException", "no") },
        ];

        var matches = Walkables.Spooled([.. nodes, .. nodes]).Select(tree => tree.AtRoot()).Where(matcher.IsMatch);

        Assert.Equal([expected, expected], matches.Select(node => node.Heading.ToString()).ToList());
    }

    private static bool IsA(NodeCursor node) => node.Heading is "a";

    private static void AssertSame(TreeNode expected, IWalkable actual)
    {
        Assert.Equal(expected, actual is null ? null : WholeTrees.Of(actual));
        Assert.Equal(expected is null ? null : Shape.Everything([expected]).Count(), actual?.Count);
        Assert.Equal(expected?.HasFailure, actual?.HasFailure);
    }
}

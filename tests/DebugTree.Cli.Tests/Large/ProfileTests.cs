using DebugTree.Analysis;

namespace DebugTree.Tests;

public class ProfileTests
{
    private readonly List<string> _warnings = [];

    [Theory]
    [InlineData(ProfileBy.Path)]
    [InlineData(ProfileBy.Label)]
    public void ACursorGivesTheToolkitsProfile(ProfileBy by) => Walkables.ForRandom((root, tree) =>
        Assert.Equal(new[] { root }.Profile(by), new ProfileReport(by, _warnings.Add).Of([tree])));

    [Fact]
    public void ACallsSelfTimeIsThatOfItsNode() => Walkables.ForRandom((root, _) =>
    {
        var named = root.Prune(node => node.IsPlaceholder) is { } kept ? kept with { Label = "root" } : new("root");

        Assert.Equal(named.SelfTime, Profile(ProfileBy.Path, named).Single().SelfTime);
    });

    [Fact]
    public void LabelsPastTheLimitAreAddedUpByMethodAndThenTogether()
    {
        string[] labels = ["A.F(1)", "A.F(2)", "A.F(3)", "A.F(4)", "A.F(5)", "A.F(1)", "A.F(6)", "B.G(1)", "text"];

        var lines = Profile(ProfileBy.Label, [.. labels.Select(label => new TreeNode(label))]);

        Assert.Equal(
            ["2x A.F(1)", "2x A.F(...)", "2x (others)", "1x A.F(2)", "1x A.F(3)", "1x A.F(4)"],
            lines.Select(line => $"{line.Meta} {line.Label}"));
        Assert.Equal(
            "Only the first 4 labels have a line of their own. The other 4 calls are added up as Type.Method(...) or "
                + "(others). Try --by method.",
            Assert.Single(_warnings));
    }

    [Fact]
    public void AnEndlessPathEndsInOneLine()
    {
        var lines = new ProfileReport(ProfileBy.Path, _warnings.Add, maxNames: 2)
            .Of(Walkables.Spooled(Walkables.Chain(50)));

        Assert.Equal("0{1{(others)}}", Shape.Of(lines));
        Assert.Contains("The other 48 calls", Assert.Single(_warnings));
    }

    [Fact]
    public void CallsThatDoNotOverlapAreExactHoweverManyTheyAre()
    {
        var loop = Timed("A.Loop()", 0, 30_000, [.. Enumerable.Range(0, 10_000).Select(i => Timed("A.F()", 3 * i, 2))]);

        var lines = Profile(ProfileBy.Method, loop);

        Assert.Equal([(30, 10), (20, 20)], lines.Select(line => (line.Duration?.Seconds, line.SelfTime?.Seconds)));
        Assert.Empty(_warnings);
    }

    [Fact]
    public void TooManyCallsThatOverlapGetANotice()
    {
        Profile(ProfileBy.Method, Timed("A.All()", 0, 9, [.. Enumerable.Repeat(Timed("A.F()", 1, 5), 200)]));

        Assert.Contains("may count twice", Assert.Single(_warnings));
    }

    [Fact]
    public async Task AProfileByMethodOfATreeWithoutCallsSaysSo() =>
        Assert.Equal(
            new(0, "", "debugtree: --by method cannot apply, since no calls were found. Try --by label.\n"),
            await Command.PipeAsync("a\n  b\n", "profile", "--by", "method"));

    private static TreeNode Timed(string label, int start, int length, params TreeNode[] children) =>
        new(label, children)
        {
            Timestamp = DateTimeOffset.UnixEpoch.AddMilliseconds(start),
            Duration = TimeSpan.FromMilliseconds(length),
        };

    private List<TreeNode> Profile(ProfileBy by, params TreeNode[] roots) =>
        [.. new ProfileReport(by, _warnings.Add, maxNames: 4, maxPeriods: 300).Of(Walkables.Spooled(roots))];
}

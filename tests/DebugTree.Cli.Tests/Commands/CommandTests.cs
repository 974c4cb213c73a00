namespace DebugTree.Tests;

public sealed class CommandTests : IDisposable
{
    private const string Run = "run [9 ms]\n├╼ b [2 ms]\n│ └╼ x\n├╼ a [3 ms]\n└╼ b [4 ms]\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(
        "stats", 0, "trees: 1\nnodes: 5\nleaves: 3\nlevels: 3\nwidest level: 3\nmost children: 3\nfailures: 0\n")]
    [InlineData("search -i X", 0, "run > b > x\n")]
    [InlineData("search -F .", 1, "")]
    [InlineData("filter ^x", 0, "run [9 ms]\n└╼ b [2 ms]\n  └╼ x\n")]
    [InlineData("filter b --subtrees -", 0, "run [9 ms]\n├╼ b [2 ms]\n│ └╼ x\n└╼ b [4 ms]\n")]
    [InlineData("prune b", 0, "run [9 ms]\n└╼ a [3 ms]\n")]
    [InlineData("map {{{}}}/{children} --max-depth 1", 0, "{run}/3 [9 ms]\n└╼ … 4 deeper\n")]
    [InlineData("sort --style classic-ascii", 0, "run [9 ms]\n+-- a [3 ms]\n+-- b [2 ms]\n|   \\-- x\n\\-- b [4 ms]\n")]
    [InlineData("sort --by duration --style plain", 0, "run [9 ms]\n  b [4 ms]\n  a [3 ms]\n  b [2 ms]\n    x\n")]
    [InlineData(
        "profile --by label",
        0,
        "[1x, self 0 ms]  run [9 ms]\n[2x, self 6 ms]  b [6 ms]\n[1x, self 3 ms]  a [3 ms]\n[1x]  x\n")]
    [InlineData("prune b --layout sideways --style ascii", 0, "run [9 ms] --- a [3 ms]\n")]
    [InlineData("prune b --to markdown", 0, "- run \\[9 ms\\]\n  - a \\[3 ms\\]\n")]
    public async Task OperationsTakeAPipedListing(string arguments, int status, string expected) =>
        Assert.Equal(new Child.Outcome(status, expected, ""), await Command.PipeAsync(Run, arguments.Split(' ')));

    [Fact]
    public async Task FrameworkFramesFoldUnlessThatIsSwitchedOff()
    {
        var log = _scratch.Write(
            "app.clef",
            """{"@t":"2030-01-01T00:00:00Z","@mt":"Failed","@x":"IOException: no\n   at System.A()\n   at"""
                + """ System.B()\n   at Shop.Pay()"}""");

        Assert.Matches("… 2 framework frames\n +at Shop.Pay", (await Command.RunAsync(log)).Output);
        Assert.Contains("at System.A()", (await Command.RunAsync(log, "--fold-frames", "false")).Output);
    }

    [Fact]
    public async Task DiffAndMergeTakeAnyTwoInputs()
    {
        var (json, yaml) =
            (_scratch.Write("a.json", """{"id": 1, "tags": ["x"]}"""), _scratch.Write("b.yaml", "id: 2\ntags: [x]"));

        Assert.Equal(
            new Child.Outcome(
                1,
                ".\n├╼ - id: 1\n├╼ + id: 2\n└╼ tags\n  └╼ (1 unchanged)\n",
                "debugtree: 1 change. The first: \"id: 1\" became \"id: 2\" under \".\".\n"),
            await Command.RunAsync("diff", json, yaml));
        Assert.Equal(new Child.Outcome(0, "", ""), await Command.RunAsync("diff", json, yaml, "--ignore", @"\d"));
        Assert.Equal(".{id: 2,tags{x}}", Shape.Of(await Command.TreesAsync("merge", json, yaml)));
        Assert.Equal(
            ".{id: 1,tags{x},id: 2,tags{x}}",
            Shape.Of(await Command.TreesAsync("merge", json, yaml, "--mode", "append")));
    }

    [Theory]
    [InlineData("missing.log", "missing.log: There is no such file.")]
    [InlineData("--colour", "There is no option --colour.")]
    [InlineData("--style fancy", "Choose from default, rounded")]
    [InlineData("--slower-than 5", "It must be a time such as 250ms")]
    [InlineData("search (", "Invalid pattern")]
    [InlineData("diff -", "diff needs two inputs")]
    [InlineData("-o out.xyz", "No format goes by the extension .xyz.")]
    [InlineData("src", "It is a folder.")]
    public async Task AMistakeIsNamedOnOneLine(string arguments, string message)
    {
        var outcome = await Command.RunAsync(arguments.Split(' '));

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, Assert.Single(outcome.Errors.TrimEnd().Split('\n')));
    }

    [Fact]
    public async Task AnOutputFileIsReplacedOnlyByAWholeOne()
    {
        var page = _scratch.Write("out/page.html", "old");

        Assert.Equal(2, (await Command.PipeAsync("{\"a\":", "-o", page)).ExitCode);
        Assert.Equal("old", await File.ReadAllTextAsync(page));
        await Command.PipeAsync(Run, "-o", page);
        Assert.StartsWith("<!DOCTYPE html>", await File.ReadAllTextAsync(page));
        Assert.Equal([page], Directory.GetFiles(_scratch["out"]));
    }

    [TheoryWith(Feature.SymbolicLinks)]
    [InlineData("", "a{b{c.txt},loop -> ..},z.txt")]
    [InlineData("--hidden --depth 1", ".git,a,z.txt")]
    [InlineData("--dirs-only --limit 1", "a{b,... 1 more}")]
    public async Task DirListsAFolderAndSurvivesALinkLoop(string options, string expected)
    {
        Array.ForEach(["a/b/c.txt", "z.txt", ".git/x"], name => _scratch.Write(name, "text"));
        Directory.CreateSymbolicLink(_scratch["a/loop"], "..");

        var root = Assert.Single(
            await Command.TreesAsync(
                ["dir", _scratch.Folder, "--sizes", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]));

        Assert.Equal(expected, Shape.Of(root.Children));
        Assert.All(
            root.Find(node => node.Label.EndsWith(".txt", StringComparison.Ordinal)),
            file => Assert.Equal("   4", file.Node.Meta));
    }

    [Needs("git")]
    public async Task GitListsBranchesOrACommitsFiles()
    {
        _scratch.Write("src/é.cs", "");
        foreach (
            var step in new[]
            {
                "init -b main",
                "add .",
                "-c user.name=Test -c user.email=test@example.invalid -c commit.gpgsign=false commit -m First",
                "branch fix/one",
            })
            Assert.Equal(
                0,
                (await Child.RunAsync(Child.Command("git", ["-C", _scratch.Folder, .. step.Split(' ')]))).ExitCode);

        Assert.Equal(
            "heads{fix{one},main (current)}",
            Shape.Of((await Command.TreesAsync("git", _scratch.Folder))[0].Children));
        var trees = await Command.TreesAsync("git", _scratch.Folder, "--commit", "HEAD");
        Assert.Equal("HEAD{src{é.cs}}", Shape.Of(trees));
    }

    [Fact]
    public async Task DepsListsARestoredProjectWithRepeatsMarked()
    {
        var framework = Assert.Single(Assert.Single(await Command.TreesAsync("deps", "src/DebugTree.Cli")).Children);

        Assert.NotNull(framework.At(
            "DebugTree.Analysis 0.3.0 (project)/DebugTree.Toolkit 0.3.0 (project)/DebugTree 0.3.0 (project)"));
        Assert.Contains(framework.Leaves(), leaf => leaf.Label.EndsWith(" (*)", StringComparison.Ordinal));
    }

    [Fact]
    public async Task HelpHasExamplesAndTheCommandShowsItsOwnTree()
    {
        var help = (await Command.RunAsync("--help")).Output;
        Assert.Contains("Examples:\n  debugtree why -- dotnet test", help);
        Assert.Contains("\n  debugtree app.log ", help);
        Assert.NotNull((await Command.TreesAsync("commands"))[0].At("diff/--ignore PATTERN"));
    }
}

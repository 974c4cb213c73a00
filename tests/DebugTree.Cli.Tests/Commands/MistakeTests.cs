using DebugTree.Cli;

namespace DebugTree.Tests;

/// <summary>Command lines that a first guess gives.</summary>
public sealed class MistakeTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task HelpIsACommandToo()
    {
        Assert.Contains("Commands:", (await Command.RunAsync("help")).Output);
        Assert.Contains("debugtree merge [<A> [<B>]]", (await Command.RunAsync("help", "merge")).Output);
    }

    [Theory]
    [InlineData("help dif", "There is no command dif. Did you mean diff?")]
    [InlineData("fliter -i x", "fliter: There is no such file or command. Did you mean filter?")]
    [InlineData("untangle", "The commands are run, why, show, mcp, clean, dir")]
    [InlineData("README.md stats", "README.md stands before the command.")]
    public async Task AMisplacedOrMistypedCommandIsNamed(string line, string message)
    {
        var outcome = await Command.RunAsync(line.Split(' '));

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(message, outcome.Errors);
    }

    [Fact]
    public async Task AnEmptyFileAndAnIdleFilterGetAWarning()
    {
        Assert.Contains("The file is empty.", (await Command.RunAsync(_scratch.Write("a.csv", ""))).Errors);
        Assert.Contains(
            "--failed does not apply to dir",
            (await Command.RunAsync("dir", _scratch.Folder, "--failed")).Errors);
    }

    [Fact]
    public async Task ATablesWarningIsShown() =>
        Assert.Contains(
            "which no row has",
            (await Command.PipeAsync("id,name,parent\n1,Oak,9\n", "--from", "edges")).Errors);

    [Theory]
    [InlineData("{Duration}", "No node has {Duration}. Did you mean {duration}?")]
    [InlineData("{User} {userid}", "No node has {userid}. Did you mean {User}?")]
    [InlineData(
        "{weather}",
        "No node has {weather}. The names are label, meta, result, level, duration, children, User.")]
    public void AnUnknownNameInATemplateIsAnErrorBeforeAnyOutput(string template, string message)
    {
        var mapped = new LabelTemplate(template).Apply([new TreeNode("a") { Properties = [new("User", "jo")] }]);

        Assert.Equal(message, Assert.Throws<UserError>(() => mapped.First()).Message);
    }

    [Fact]
    public void ANameMayBeInOneNodeOnly()
    {
        TreeNode[] roots = [new("a"), new("b") { Properties = [new("User", "jo"), new("Desk no", 4)] }];

        Assert.Equal("a  {Desk no},b jo 4", Shape.Of(new LabelTemplate("{} {User} {Desk no}").Apply(roots)));
    }
}

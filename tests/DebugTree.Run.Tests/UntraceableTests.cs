namespace DebugTree.Tests;

public sealed class UntraceableTests : RunTest
{
    [Theory]
    [InlineData("--include", "Till.Nothing.*")]
    [InlineData("--include", "System.Text.Json")]
    [InlineData("--exclude", "Nothing")]
    [InlineData("--start-at", "Total")]
    public async Task APatternThatMatchesNothingIsNamed(string option, string pattern)
    {
        var outcome = await RunAsync([option, pattern], [.. Till, "total", "4"]);

        Assert.Equal((0, "7\n"), (outcome.ExitCode, outcome.Output));
        Assert.Contains($"debugtree: {option} {pattern} matches nothing", outcome.Errors);
    }

    [Theory]
    [InlineData("--include", "Markdig", "total", "No call was recorded")]
    [InlineData("--grep", "nowhere", "echo", "The command has failed, but no tree passes the filters")]
    public async Task ARunThatShowsNothingSaysWhy(string option, string value, string work, string message) =>
        Assert.StartsWith($"debugtree: {message}", (await RunAsync([option, value], [.. Till, work])).Errors);

    [LinuxTheory]
    [InlineData("sh", 5, "Nothing was traced: sh is not a .NET program")]
    [InlineData("no-such-command", 127, "There is no such command")]
    [InlineData("README.md", 126, "README.md cannot be started")]
    public async Task ACommandThatIsNotDotNetIsSaidToBe(string command, int status, string message)
    {
        var outcome = await RunAsync([], command, "-c", "exit 5");

        Assert.Equal(status, outcome.ExitCode);
        Assert.Contains(message, outcome.Errors);
    }

    [Fact]
    public async Task AProgramWithoutStartupHooksStillRuns()
    {
        var program = CopyOf("Till");
        var settings = Path.ChangeExtension(program, ".runtimeconfig.json");
        const string Properties = "\"configProperties\": {";
        File.WriteAllText(settings, File.ReadAllText(settings).Replace(Properties, Properties + "\"System.StartupHookProvider.IsSupported\": false,"));

        var outcome = await RunAsync([], "dotnet", program, "total", "4");

        Assert.Equal("7\n", outcome.Output);
        Assert.Contains("Till.dll cannot be, since startup hooks are off", outcome.Errors);
    }

    [Fact]
    public async Task AnAssemblyThatCannotBeRewrittenRunsAsItIs()
    {
        var program = CopyOf("Till");
        File.WriteAllText(Scratch["my app/Jint.dll"], "broken");

        var outcome = await RunAsync(["--include", "Jint", "--include", "Till"], "dotnet", program, "total", "4");

        Assert.Equal("7\n", outcome.Output);
        Assert.Matches("debugtree: Jint.dll cannot be rewritten: .* It runs untraced.\nProgram.Main", outcome.Errors);
    }

    [Theory]
    [InlineData("run dotnet test", "Put the command after two dashes")]
    [InlineData("run --", "Put the command after two dashes")]
    [InlineData("run --fialed -- dotnet", "There is no option --fialed")]
    [InlineData("run --follow -- dotnet", "does not go with run")]
    [InlineData("run -o no/such.tree -- dotnet", "Its folder does not exist")]
    [InlineData("run --grep ( -- dotnet", "(")]
    public async Task AMistakeInTheOptionsRunsNothing(string arguments, string message)
    {
        var outcome = await Child.RunAsync(Child.Program("DebugTree.Cli", arguments.Split(' ')));

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(message, outcome.Errors);
    }

    [Fact]
    public async Task AFileThatIsCalledRunIsStillRead()
    {
        Scratch.Write("run", "a\n└╼ b\n");
        var start = Child.Program("DebugTree.Cli", "run");
        start.WorkingDirectory = Scratch.Folder;

        Assert.Equal(new Child.Outcome(0, "a\n└╼ b\n", ""), await Child.RunAsync(start));
    }
}

using System.Text.RegularExpressions;

namespace DebugTree.Tests;

public sealed class UntraceableTests : RunTest
{
    [Fact]
    public async Task EachPatternThatMatchesNothingIsNamed()
    {
        string[] options =
            ["--include Till.Nothing.*", "--include System.Text.Json", "--exclude Nothing", "--start-at Total"];

        var outcome = await RunAsync(string.Join(' ', options).Split(' '), [.. SmallTill(), "total", "4"]);

        Assert.Equal((0, "7\n"), (outcome.ExitCode, outcome.Output));
        Assert.All(options, option => Assert.Contains($"debugtree: {option} matches nothing", outcome.Errors));
    }

    [Theory]
    [InlineData("--start-at", "Accounts.Login", "total", "No call was recorded")]
    [InlineData("--grep", "nowhere", "echo", "The command has failed, but no tree passes the filters")]
    public async Task ARunThatShowsNothingSaysWhy(string option, string value, string work, string message) =>
        Assert.StartsWith($"debugtree: {message}", (await RunAsync([option, value], [.. Till, work])).Errors);

    [Fact]
    public async Task ACommandThatFailsBeforeAnyProgramPointsToItsOwnOutput() => Assert.Contains(
        "Nothing was traced: the command has failed", (await RunAsync([], "dotnet", Scratch["missing.dll"])).Errors);

    [Theory]
    [InlineData(null, 5, " is not a .NET program, and started none")]
    [InlineData("no-such-command", 127, "There is no such command")]
    [InlineData("README.md", 126, "README.md cannot be started")]
    public async Task ACommandThatIsNotDotNetIsSaidToBe(string? command, int status, string message)
    {
        var outcome = await RunAsync([], command is null ? Child.ShellWords("exit 5") : [command]);

        Assert.Equal(status, outcome.ExitCode);
        Assert.Contains(message, outcome.Errors);
    }

    [Fact]
    public async Task AProgramWithoutStartupHooksStillRuns()
    {
        var program = CopyOf("Till");
        var settings = Path.ChangeExtension(program, ".runtimeconfig.json");
        const string Properties = "\"configProperties\": {";
        const string HooksOff = "\"System.StartupHookProvider.IsSupported\": false,";
        File.WriteAllText(settings, File.ReadAllText(settings).Replace(Properties, Properties + HooksOff));

        var outcome = await RunAsync([], "dotnet", program, "total", "4");

        Assert.Equal("7\n", outcome.Output);
        Assert.Contains("Till.dll cannot be, since startup hooks are off", outcome.Errors);
    }

    [Theory]
    [InlineData("Jint.dll")]
    [InlineData("libgone.so")]
    public async Task AProgramThatLacksAListedFileStillRuns(string file)
    {
        const string Native = """
            "runtimeTargets": { "runtimes/any/native/libgone.so": { "rid": "any", "assetType": "native" } },
            """;
        var program = CopyOf("Till");
        var deps = Scratch["my app/Till.deps.json"];
        File.Delete(Scratch[$"my app/{file}"]);
        if (file == "libgone.so")
            File.WriteAllText(deps, Regex.Replace(File.ReadAllText(deps), @"""Jint/.*\{(?=\s*""dep)", "$0" + Native));

        var outcome = await RunAsync([], "dotnet", program, "total", "4");

        Assert.Equal((0, "7\n"), (outcome.ExitCode, outcome.Output));
        Assert.Contains($"{file}, which is missing", outcome.Errors);
    }

    [Fact]
    public async Task AnAssemblyThatCannotBeRewrittenRunsAsItIs()
    {
        var till = SmallTill();
        Scratch.Write("my app/Microsoft.Extensions.Options.dll", "broken");

        var outcome = await RunAsync(["--include", "*.Options", "--include", "Till"], [.. till, "total", "4"]);

        Assert.Equal("7\n", outcome.Output);
        Assert.Matches("Options.dll cannot be rewritten: .* It runs untraced.\nProgram.Main", outcome.Errors);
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

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task AnOutputThatCannotBeWrittenIsRefusedFirst(bool exists)
    {
        // Permissions would not stop root, but a lock and an overlong name do.
        using var locked = new FileStream(Scratch["locked.tree"], FileMode.Create, FileAccess.Write, FileShare.None);
        var path = exists ? locked.Name : Scratch[new string('x', 300) + ".tree"];

        var outcome = await RunAsync(["-o", path], Child.ShellWords("echo started"));

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(path, outcome.Errors);
    }
}

using System.Diagnostics;
using System.Text;

namespace DebugTree.Tests;

/// <summary>The command as a real process, among the others of the system's shell.</summary>
public sealed class ShellTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task ItSharesARedirectionWithOtherCommands()
    {
        _scratch.Write("b.txt", "b");

        await RunAsync("(echo a&& debugtree b.txt&& echo c) > out");

        Assert.Equal(["a", "b", "c"], await File.ReadAllLinesAsync(_scratch["out"]));
    }

    [Fact]
    public async Task ItReadsItsOwnOutputFromAPipe()
    {
        _scratch.Write("a.txt", "a\n  日本");

        var outcome = await RunAsync("debugtree a.txt --to tree | debugtree map '[{}]' | debugtree search 日本");

        Assert.Equal(new Child.Outcome(0, "[a] > [日本]\n", ""), outcome);
    }

    [Theory]
    [InlineData]
    [InlineData("--follow")]
    public async Task ItEndsWhenItsReaderHas(params string[] options)
    {
        var start = Child.Program("DebugTree.Cli", options);
        start.RedirectStandardInput = start.RedirectStandardOutput = true;
        using var command = Process.Start(start);
        var feeding = Task.Run(() => FeedForEver(command.StandardInput.BaseStream));

        Assert.Equal("[INF] tick", await command.StandardOutput.ReadLineAsync().WaitAsync(Gate.Patience));
        command.StandardOutput.Close();

        var hasEnded = command.WaitForExit(Gate.Patience);
        command.Kill();
        await feeding;
        Assert.True(hasEnded);
        Assert.Equal(0, command.ExitCode);
    }

    [Theory]
    [InlineData("logs/*.txt", "a\nb\n")]
    [InlineData("l*/?.txt logs/c.md", "a\nb\nc\n")]
    [InlineData("l*/../logs/a.txt", "a\n")]
    [InlineData("search b logs/*.txt", "b\n")]
    public async Task WildcardsNameFiles(string arguments, string expected)
    {
        Array.ForEach(["b.txt", "a.txt", "c.md"], name => _scratch.Write($"logs/{name}", name[..1]));

        var outcome = await RunAsync($"debugtree {arguments.Replace('/', Path.DirectorySeparatorChar)} --from text");

        Assert.Equal(new Child.Outcome(0, expected, ""), outcome);
    }

    [Fact]
    public async Task AWildcardThatMatchesNothingIsNoSuchFile() =>
        Assert.Equal(new Child.Outcome(2, "", "debugtree: *.log: There is no such file.\n"), await RunAsync("debugtree *.log"));

    [Theory]
    [InlineData("debugtree")]
    [InlineData("debugtree show")]
    public async Task TheNullDeviceTakesTheOutput(string command)
    {
        _scratch.Write("a.txt", "a");

        Assert.Equal(new Child.Outcome(0, "", ""), await RunAsync($"{command} a.txt -o /dev/null"));
    }

    [FactWith(Feature.Windows)]
    public async Task TheConsoleKeepsItsCodePage()
    {
        _scratch.Write("a.txt", "日本");
        var start = Child.Shell("chcp 437 > NUL && debugtree a.txt && chcp");
        start.WorkingDirectory = _scratch.Folder;
        start.CreateNoWindow = true;

        Assert.Matches(@"^日本\n.* 437\.?\n$", (await Child.RunAsync(start)).Output);
    }

    private static void FeedForEver(Stream input)
    {
        var line = Encoding.UTF8.GetBytes("""{"@t":"2030-01-01T00:00:00Z","@m":"tick"}""" + "\n");
        try
        {
            while (true)
                input.Write(line);
        }
        catch (IOException)
        {
            // The command has ended.
        }
    }

    private Task<Child.Outcome> RunAsync(string script)
    {
        var shell = Child.Shell(script);
        shell.WorkingDirectory = _scratch.Folder;
        return Child.RunAsync(shell);
    }
}

using DebugTree.Cli;

namespace DebugTree.Tests;

/// <summary>An output file that is also an input.</summary>
public sealed class OverwriteGuardTests : IDisposable
{
    private const string Saved =
        "{\"format\":\"debugtree\",\"version\":1}\n{\"depth\":0,\"label\":\"b\"}\n{\"depth\":0,\"label\":\"a\"}\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("a.json", "{\"a\": 1}", "FILE")]
    [InlineData("a.yaml", "a: 1", "sort FILE")]
    [InlineData("a.html", "<html><p>a", "search a FILE")]
    [InlineData("a.tree", Saved, "FILE --to text")]
    [InlineData("a.txt", "a\n  b\n", "FILE --layout boxed")]
    [InlineData("a.log", "started\nstopped\n", "FILE")]
    [InlineData("a.toml", "a = 1", "diff OTHER FILE")]
    [InlineData("a.toml", "a = 1", "merge FILE OTHER")]
    [InlineData("a.json", "{\"targets\": {}, \"projectFileDependencyGroups\": {}}", "deps FILE")]
    [InlineData("a.txt", "the program's input", "run -- no-such-program FILE")]
    public async Task AnotherFormatIsRefused(string name, string text, string line)
    {
        var file = _scratch.Write(name, text);
        var other = _scratch.Write("other.txt", "x");
        var words = line.Split(' ').Select(word => word.Replace("FILE", file).Replace("OTHER", other));

        await AssertRefusedAsync([.. words.Take(1), "-o", Path.GetRelativePath(Child.Root, file), .. words.Skip(1)]);
        Assert.Equal(text, File.ReadAllText(file));
    }

    [TheoryWith(Feature.SymbolicLinks)]
    [InlineData("link.json")]
    [InlineData("door/../real/a.json")]
    [InlineData("door/up.json")]
    public async Task LinksAreSeenThrough(string alias)
    {
        var file = _scratch.Write("real/a.json", "[1]");
        Directory.CreateDirectory(_scratch["real/inner"]);
        Directory.CreateSymbolicLink(_scratch["door"], "real/inner");
        File.CreateSymbolicLink(_scratch["link.json"], file);
        File.CreateSymbolicLink(_scratch["real/inner/up.json"], "../a.json");

        await AssertRefusedAsync(file, "-o", _scratch[alias]);
        await AssertRefusedAsync(_scratch[alias], "-o", file);
    }

    [Theory]
    [InlineData("debugtree -o a.json < a.json", 2)]
    [InlineDataWith(Feature.UnixDevices, "ln a.json b.json; debugtree a.json -o b.json", 0)]
    public async Task AnInputSurvivesARedirectionAndAHardLink(string script, int status)
    {
        var file = _scratch.Write("a.json", "[1]");
        var shell = Child.Shell(script);
        shell.WorkingDirectory = _scratch.Folder;

        Assert.Equal(status, (await Child.RunAsync(shell)).ExitCode);
        Assert.Equal("[1]", await File.ReadAllTextAsync(file));
    }

    [Theory]
    [InlineData("a.tree", Saved)]
    [InlineData("a.txt", "b\na\n")]
    [InlineData("a.yaml", "format: debugtree\nversion: 1\nnodes: [{depth: 0, label: b}, {depth: 0, label: a}]")]
    public async Task TheSameFormatIsRewrittenInPlace(string name, string text)
    {
        var file = _scratch.Write(name, text);

        await Command.RunAsync("sort", file, "-o", file);

        Assert.Equal("a,b", Shape.Of(Command.Read(file, new ReadOptions())));
    }

    private static async Task AssertRefusedAsync(params string[] args)
    {
        var outcome = await Command.RunAsync(args);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("It is also an input", outcome.Errors);
    }
}

namespace DebugTree.Tests;

public sealed class DataCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("b.json", """{"port":80,"name":"80","on":true,"tags":["a"]}""", "")]
    [InlineData("b.toml", "port = 80\nname = \"80\"\non = true\ntags = [\"a\"]", "")]
    [InlineData(
        "b.json",
        """{"port":"80","name":"80","on":true,"tags":["a","b"]}""",
        "~ ./port: 80 -> port: \"80\"\n+ ./tags/b\n")]
    public async Task DataInAnyFormatDiffsByValueAndKind(string name, string text, string expected)
    {
        var outcome = await Command.RunAsync(
            "diff",
            "--paths",
            _scratch.Write("a.yaml", "port: 80\nname: '80'\non: true\ntags: [a]"),
            _scratch.Write(name, text));

        Assert.Equal((expected, expected == "" ? 0 : 1), (outcome.Output, outcome.ExitCode));
    }

    [Theory]
    [InlineData("a.tree")]
    [InlineData("a.yaml")]
    [InlineData("a.toml")]
    public async Task SavedDataIsStillOverriddenByKey(string saved)
    {
        await Command.PipeAsync("""{"1":80,"host":"a"}""", "-o", _scratch[saved]);

        Assert.Equal(
            ".{1: 8080,host: a}",
            Shape.Of(await Command.TreesAsync("merge", _scratch[saved], _scratch.Write("b.json", """{"1":8080}"""))));
    }

    [Fact]
    public async Task SortByDepthPutsTheDeepestFirstInAStyleOfYourOwn()
    {
        var outcome =
            await Command.PipeAsync("r/a\nr/b/x\nr/c/x/y", "sort", "--by", "depth", "--custom-style", "> ,= ,: ,. ");

        Assert.Equal("r\n> c\n: = x\n: . = y\n> b\n: = x\n= a\n", outcome.Output);
    }

    [Fact]
    public async Task ACustomStyleNeedsItsFourParts() =>
        Assert.Contains("four texts between commas", (await Command.PipeAsync("a", "--custom-style", "a,b")).Errors);
}

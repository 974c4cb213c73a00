namespace DebugTree.Tests;

public sealed class LabelOptionTests : RunTest
{
    [Fact]
    public async Task EachRunShowsAsMuchAsItAsksFor()
    {
        string[] command = [.. SmallTill(), "scan"];
        string[] include = ["--include", "Scanner.*"];

        var usual = await TreesAsync(include, command);
        var detailed = await TreesAsync([.. include, "--detail", "2"], command);
        var withFields = await TreesAsync([.. include, "--this", "_position, Line", "--this", "Line"], command);

        Assert.Equal("Scanner.Skip(widths: [1, 2, 3, 4, 5, ... 2 more])", usual[0].Label);
        Assert.Equal("Scanner.Skip(widths: [1, 2, 3, 4, 5, 6, 7])", detailed[0].Label);
        Assert.Equal("Scanner.Break(this._position: 30, this.Line: 1)", withFields[0].Children[0].Label);
    }

    [Fact]
    public async Task AFieldThatNoTracedTypeHasIsReported()
    {
        var outcome = await RunAsync(["--this", "_position,_column"], [.. SmallTill(), "scan"]);

        Assert.Contains("debugtree: --this _column names no instance field", outcome.Errors);
        Assert.DoesNotContain("--this _position", outcome.Errors);
    }

    [Theory]
    [InlineData("--detail", "11", "--detail cannot be \"11\". It must be a whole number from 1 to 10.")]
    [InlineData("--detail", "0", "--detail cannot be \"0\"")]
    [InlineData("--this", "_position,", "--this needs the names of fields")]
    public async Task AValueThatCannotBeUsedIsRefused(string option, string value, string message)
    {
        var outcome = await RunAsync([option, value], [.. Till, "scan"]);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Errors);
    }
}

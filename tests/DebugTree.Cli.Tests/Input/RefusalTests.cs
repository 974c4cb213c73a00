namespace DebugTree.Tests;

public sealed class RefusalTests : IDisposable
{
    private const string Log = "2031-06-20 08:00:00 INFO Grinding\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("28B52FFD", "zstd")]
    [InlineData("FD377A585A00", "xz")]
    [InlineData("425A6839314159", "bzip2")]
    [InlineData("04224D18", "LZ4")]
    [InlineData("377ABCAF271C", "7z")]
    [InlineData("504B0304", "zip")]
    [InlineData("1F8B0800FFFFFFFFFFFFFFFF", "gzip")]
    public async Task ACompressedFileThatCannotBeOpenedIsNamed(string signature, string name)
    {
        // A small file may be stored as it is, and then has lines that read as events.
        byte[] bytes = [.. Convert.FromHexString(signature), .. System.Text.Encoding.UTF8.GetBytes("\n" + Log + Log)];
        foreach (var option in new[] { "--from=auto", "--from=log", "--follow" })
        {
            var outcome = await Command.PipeAsync(bytes, option);

            Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
            Assert.Contains(name, outcome.Errors);
        }
    }

    [Theory]
    [InlineData("06/07/2031", true)]
    [InlineData("6.7.31 08:00", true)]
    [InlineData("08:00 06-07-2031", true)]
    [InlineData("2031-06-07", false)]
    [InlineData("2031/06/07 08:05:03.5 +02:00", false)]
    [InlineData("06/13/2031", false)]
    [InlineData("7 June 2031 08:00", false)]
    public async Task ADateWhoseDayAndMonthCouldSwapIsRefused(string date, bool isAmbiguous)
    {
        var outcome = await Command.PipeAsync(Log, "--since", date);

        Assert.Equal(isAmbiguous ? (2, "") : (0, "[INF] Grinding\n"), (outcome.ExitCode, outcome.Output));
        Assert.Matches(isAmbiguous ? "is ambiguous.*2030-01-31T12:00" : "^$", outcome.Errors);
    }

    [Theory]
    [InlineData("a.html", "", "a<br>", 1_100_000)]
    [InlineData("a.html", "", "<p a b c>", 510_000)]
    [InlineData("a.html", "<p><b><i><u><s><em><tt><big><font>", "<p>x", 250_000)]
    [InlineData("a.json", "[", "1,", 2_100_000)]
    [InlineData("a.xml", "<r>", "<a/>", 2_100_000)]
    [InlineData("a.yaml", "", "- 1\n", 2_100_000)]
    [InlineData("a.toml", "a = [", "1,", 2_100_000)]
    [InlineData("a.cs", "", "a;", 1_100_000)]
    [InlineData("a.paths", "", "a/", 5_100_000)]
    public async Task ADocumentPastTheNodeLimitIsRefused(string name, string start, string item, int count)
    {
        var path = _scratch.Write(name, start + string.Concat(Enumerable.Repeat(item, count)));

        var outcome = await Command.RunAsync(path);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Matches("Its tree has more than the limit of [25],000,000 nodes.\n$", outcome.Errors);
    }

    [Fact]
    public async Task ARepeatedKeyInTomlIsRefused()
    {
        var outcome = await Command.PipeAsync("sacks = 1\nsacks = 2\n", "--from", "toml");

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("sacks", outcome.Errors);
    }

    [FactWith(Feature.NamesOfAnyBytes)]
    public async Task AFolderWhoseNameIsNotUtf8IsListedWithThatCause()
    {
        Task<Child.Outcome> Shell(string command) =>
            Child.RunAsync(Child.Command("sh", "-c", $"{command} \"$0/$(printf 'caf\\351')\"", _scratch.Folder));

        await Shell("mkdir");
        var outcome = await Command.RunAsync("dir", _scratch.Folder);
        await Shell("rmdir");

        Assert.EndsWith("caf\ufffd\n  └╼ (Its name is not valid UTF-8, so .NET cannot open it.) ✗\n", outcome.Output);
    }
}

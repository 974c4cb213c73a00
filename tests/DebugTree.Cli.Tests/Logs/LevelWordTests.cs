using DebugTree.Cli;

namespace DebugTree.Tests;

public sealed class LevelWordTests
{
    [Theory]
    [InlineData("[08:00:00 {0}] {1}", "INF", "AUD")]
    [InlineData("[08:00:00 {0}] {1}", "Information", "Ошибка")]
    [InlineData("2031-06-01 08:00:00.000 +02:00 [{0}] {1}", "INF", "SEC")]
    [InlineData("2031-06-01 08:00:00.0000|{0}|Mill|{1}", "Info", "Fehler")]
    [InlineData("2031-06-01 08:00:00,000 [main] {0} Mill.Stone - {1}", "INFO", "AUDIT")]
    [InlineData("{0} 2031-06-01 08:00:00,000 [7] Mill.Stone - {1}", "INFO", "AUDIT")]
    [InlineData("{0}: Mill[0]\n      {1}", "info", "audt")]
    [InlineData("2031-06-01 08:00:00 {0} {1}", "INFO", "PANIC")]
    [InlineData("2031-06-01 08:00:00 [{0}] {1}", "info", "panic")]
    [InlineData("2031-06-01T08:00:00Z level={0} {1}", "info", "dpanic")]
    [InlineData("""{{"@t":"2031-06-01T08:00:00Z","@l":"{0}","@m":"{1}"}}""", "Information", "Schlimm")]
    [InlineData("""{{"time":"2031-06-01T08:00:00Z","level":"{0}","msg":"{1}"}}""", "info", "panic")]
    [InlineData("""{{"time":"2031-06-01T08:00:00Z","severity":"{0}","msg":"{1}"}}""", "info", "high")]
    [InlineData("""{{"time":"2031-06-01T08:00:00Z","level":{0},"msg":"{1}"}}""", "30", "3")]
    public async Task AnEventWithAnUnknownLevelPassesTheFiltersWithANotice(string layout, string known, string unknown)
    {
        string Line(string level, string message) => string.Format(null, layout + "\n", level, message);

        var log = Line(unknown, "First") + Line(known, "Fine") + Line(unknown, "Last");
        foreach (var filter in new[] { "--failed", "--level=error" })
        {
            var outcome = await Command.PipeAsync(log, filter);

            Assert.Equal($"[{unknown}] First\n[{unknown}] Last\n", outcome.Output);
            Assert.Contains($"not known, such as {unknown},", outcome.Errors);
        }
    }

    [Fact]
    public async Task AnUnknownLevelPassesAfterItWasSaved()
    {
        var saved = await Command.PipeAsync("[08:00:00 INF] Fine\n[08:00:01 AUD] Odd", "--to", "tree");

        Assert.Equal("[AUD] Odd\n", (await Command.PipeAsync(saved.Output, "--failed")).Output);
    }

    [Fact]
    public async Task ATemplateTakesAnUnknownLevelToo()
    {
        var outcome = await Command.PipeAsync(
            "0800 INF: Fine\n0801 AUD: Odd", "--template", "{Timestamp:HHmm} {Level:u3}: {Message}", "--failed");

        Assert.Equal("[AUD] Odd\n", outcome.Output);
    }

    [Fact]
    public void AmongEventsWithOnlyALevelAMarkedWordIsOneAndABareWordIsNot() =>
        Assert.Equal("[INF] a\nSELECT b,[AUDIT] c", LogFile.Read("INFO: a\nSELECT b\nAUDIT: c").Shape);

    [Theory]
    [InlineData("Error rate is low")]
    [InlineData("Critical Section entered")]
    [InlineData("DNS server is up")]
    [InlineData("[worker] is up")]
    public async Task InALogWithoutLevelsAFirstWordIsNone(string message)
    {
        var log = $"2031-06-01 08:00:00 {message}\n2031-06-01 08:00:01 Grinding\n2031-06-01 08:00:02 Done";

        var failed = await Command.PipeAsync(log, "--failed");

        Assert.Equal($"{message},Grinding,Done", LogFile.Read(log).Shape);
        Assert.Equal("", failed.Output);
        Assert.Contains("--failed cannot apply", failed.Errors);
    }

    [Theory]
    [InlineData("[INF]", "DNS is up")]
    [InlineData("INFO", "[worker] is up")]
    [InlineData("INFO", "Mill - up")]
    [InlineData("INFO", "GET /sacks")]
    public void AWordThatIsNotWrittenLikeTheLogsLevelsIsNone(string level, string message) => Assert.Equal(
        $"[INF] Up,{message}", LogFile.Read($"2031-06-01 08:00:00 {level} Up\n2031-06-01 08:00:01 {message}").Shape);

    [Fact]
    public void InALogWithBareLevelsAFirstWordIsOne() => Assert.Equal(
        "[ERR] Error no grain,[INF] Idle,a,b,c",
        LogFile.Read("08:00:00 Error no grain\n08:00:01 Info Idle\n08:00:02 a\n08:00:02 b\n08:00:02 c").Shape);

    [Theory]
    [InlineData("data: sacks[0]\nnext: sacks[1]", ".{data: sacks[0],next: sacks[1]}")]
    [InlineData("[08:00:00 INF] Got\ndata: sacks[0]", "[INF] Got\ndata: sacks[0]")]
    public void AKeyIsNoLevel(string text, string expected) => Assert.Equal(expected, LogFile.Read(text).Shape);

    [Fact]
    public void PinosNumbersAreLevels() => Assert.Equal(
        Enum.GetValues<TreeLevel>(),
        LogFile.Read(string.Concat(Enumerable.Range(1, 6).Select(
            tens => $$"""{"level":{{tens}}0,"time":1937980800000,"msg":"a"}""" + "\n"))).Events
            .Select(node => node.Level.Value));

    [Theory]
    [InlineData("\"level\":40,\"levelname\":\"ERROR\"", "[ERR] a")]
    [InlineData("\"level\":50,\"severity\":\"info\"", "[ERR] a")]
    [InlineData("\"level\":17", "[17] a")]
    public void AnotherLibrarysErrorIsNotReadAsALowerLevel(string members, string expected)
    {
        var options = new ReadOptions { Format = InputFormat.Log };

        Assert.Equal(expected, LogFile.Read($$"""{{{members}},"time":1937980800000,"msg":"a"}""", options).Shape);
    }

    [Fact]
    public void RowsWithASeverityOfTheirOwnStayData() => Assert.Equal(
        ".",
        LogFile.Read("""{"time":"2031-06-01T08:00:00Z","severity":"high","text":"Rust"}""", name: "a.json")
            .Roots[0].Label);
}

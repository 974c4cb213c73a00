using DebugTree.Cli;

namespace DebugTree.Tests;

/// <summary>No error may become a later line of its neighbour, or be skipped with something broken.</summary>
public sealed class HiddenErrorTests
{
    private const string NLogInfo = "2031-06-01 08:00:00.0000|INFO|Mill|Grinding";
    private const string NLogError = "2031-06-01 08:00:07.0000|ERROR|Mill|Jammed";
    private const string At = "\"@t\":\"2031-06-01T08:00:00Z\"";
    private const string ClefError = $$$"""{{{{At}}},"@l":"Error","@m":"Jammed","Stone":{"Id":1}}""";

    [Theory]
    [InlineData("\ufeff")]
    [InlineData("\0\0\0\0")]
    [InlineData("\u001a")]
    [InlineData("\f")]
    [InlineData("\u200b")]
    [InlineData("\e]9;4;0;\e\\")]
    [InlineData("\e[0m\ufeff")]
    [InlineData(" ")]
    [InlineData("\t")]
    public void InvisibleTextBeforeAnEventChangesNothing(string text)
    {
        Assert.Equal("[INF] Grinding,[ERR] Jammed", LogFile.Read($"{NLogInfo}\n{text}{NLogError}").Shape);
        Assert.Equal("[INF] a,[ERR] Jammed", LogFile.Read($"{{{At},\"@m\":\"a\"}}\n{text}{ClefError}").Shape);
    }

    [Theory]
    [InlineData(NLogInfo + NLogError, "[INF] Grinding")]
    [InlineData(NLogInfo + " " + NLogError, "[INF] Grinding")]
    [InlineData(NLogInfo + "\ufeff" + NLogError, "[INF] Grinding")]
    [InlineData(NLogInfo + " 12" + NLogInfo + NLogError, "[INF] Grinding 12,[INF] Grinding")]
    [InlineData(NLogInfo + "\n   at Mill.Tu" + NLogError, "[INF] Grinding\n   at Mill.Tu")]
    [InlineData(NLogInfo + "\n2031-06" + NLogError, "[INF] Grinding\n2031-06")]
    [InlineData("[08:00:00 INF] Grinding\nWait... [08:00:00 ERR] Jammed", "[INF] Grinding\nWait...")]
    [InlineData("info: Mill[0]\n      Grinding\nWaitfail: Mill[0]\n      Jammed", "[INF] Grinding\nWait")]
    [InlineData("[08:00:00 INF] Grinding\n[ERROR] Jammed", "[INF] Grinding")]
    [InlineData("info: Mill[0]\n      Grinding the fail: Mill[0]\n      Jammed", "[INF] Grinding the")]
    [InlineData("info: Mill[0]\n      Grinding\n  fail: Mill[0]\n      Jammed", "[INF] Grinding")]
    [InlineData("<6>Mill[0] Grin<3>Mill[0] Jammed", "[INF] Grin")]
    [InlineData("<6>Mill[0] Grinding\n^C<3>Mill[0] Jammed", "[INF] Grinding\n^C")]
    [InlineData(NLogInfo + "\nStack overflow.\n   at Mi" + NLogError, "[INF] Grinding,[CRT] Stack overflow.\n   at Mi")]
    public void AnEventAfterOtherTextOnItsLineIsItsOwn(string text, string before) =>
        Assert.Equal($"{before},[ERR] Jammed", LogFile.Read(text).Shape);

    [Theory]
    [InlineData(NLogInfo, NLogError)]
    [InlineData("08:00:00 info: Mill[0]\n      Grinding (2)", "08:00:07 fail: Mill[0]\n      Jammed")]
    [InlineData("2031-06-01 08:00:00.000 +00:00 [INF] Up", "2031-06-01 08:00:07.000 +00:00 [ERR] Jammed")]
    [InlineData("2031-06-01 08:00:00,000 [1] INFO  Mill - Up", "2031-06-01 08:00:07,000 [1] ERROR Mill - Jammed")]
    public void AnErrorIsReadWhereverTheEventBeforeItIsTorn(string whole, string error) => Assert.All(
        Enumerable.Range(0, whole.Length),
        length =>
        {
            var last = LogFile.Read($"{whole}\n{whole[..length]}{error}").Roots[^1];

            Assert.Equal(TreeLevel.Error, last.Level);
            Assert.EndsWith("Jammed", last.Label);
        });

    [Theory]
    [InlineData("[08:00:05 INF] The worker wrote [08:00:01 ERR] Jammed")]
    [InlineData("[08:00:05 INF] Expecting \"[08:00:05 ERR] Jammed\"")]
    [InlineData("[08:00:05 INF] Yesterday:\n  [08:00:01 ERR] Jammed")]
    [InlineData("[08:00:05 INF] Ran\nWHERE Time > '08:00:00' AND Level = 'ERROR'")]
    [InlineData("info: Mill[0]\n      fail: Worker[0] Jammed")]
    [InlineData("info: Mill[0]\n      Worker: fail: Worker[0]")]
    [InlineData(@"[08:00:05 INF] Sent Idle\n[08:00:01 ERR] Jammed")]
    [InlineData("<6>Mill[0] Made Array<3> of sacks")]
    public void AnEventThatAMessageQuotesStaysInIt(string text) =>
        Assert.Equal(TreeLevel.Information, Assert.Single(LogFile.Read(text).Roots).Level);

    [Theory]
    [InlineData("[08:00:05 INF] Up\n[08:00:05 INF] Grinding the [08:00:05 ERR] Jammed")]
    [InlineData("<6>Mill[0] Up\n<6>Mill[0] Grinding the <3>Mill[0] Jammed")]
    [InlineData("info: Mill[0]\n      Grinding the Unhandled exception. System.Exception: Jammed")]
    [InlineData("INFO:mill:Up\nINFO:mill:GrinERROR:mill:Jammed\nINFO:mill:Up")]
    [InlineData(NLogInfo + "\n" + NLogInfo + ClefError)]
    [InlineData(NLogInfo + "\n{\"level\":\"error\",\"message\":\"Jammed\"}")]
    public void AnErrorThatMayBeQuotedGetsANoticeUnderAFilter(string text)
    {
        var filtered = LogFile.Read(text, new ReadOptions { Required = RequiredFields.Failures });

        Assert.Contains(":2: An error inside a message", Assert.Single(filtered.Warnings));
        Assert.Empty(LogFile.Read(text).Warnings);
    }

    [Theory]
    [InlineData("info: Mill[0]\n      Grin")]
    [InlineData("[08:00:00 INF] Up\nGrinding... ")]
    public void ACrashAfterOtherTextOnItsLineIsItsOwn(string before) => Assert.Equal(
        [TreeLevel.Information, TreeLevel.Critical],
        LogFile.Read($"{before}Unhandled exception. System.Exception: Jammed").Roots.Select(root => root.Level.Value));

    [Theory]
    [InlineData("Version 1.10.20 DEBUG build")]
    [InlineData("Host 10.20.30.40 ALERT sent")]
    public void AVersionOrAnAddressIsNoTime(string line) =>
        Assert.Equal($"[INF] Grinding\n{line}", LogFile.Read($"{NLogInfo}\n{line}").Shape);

    [Theory]
    [InlineData("1 juin 2031 08:00:07|ERROR|Mill|Jammed")]
    [InlineData("2031-06-31 08:00:07.0000|ERROR|Mill|Jammed")]
    [InlineData("[25:00:07 ERR] Jammed")]
    [InlineData("1. kesäkuuta 2031 8.00.07 ERROR Jammed")]
    public void AnErrorWhoseTimeIsNotUnderstoodIsItsOwn(string line) =>
        Assert.Equal($"[INF] Grinding,[ERR] {line}", LogFile.Read($"{NLogInfo}\n{line}").Shape);

    [Theory]
    [InlineData("\"@m\":\"Grin")]
    [InlineData("\"Sacks\":[1,")]
    [InlineData("\"Stone\":{\"Id\":")]
    [InlineData("\"@m\":\"a \\")]
    public void AWholeEventAfterATornOneIsRead(string tornEnd)
    {
        var log = LogFile.Read($"{{{At},\"@m\":\"a\"}}\n{{{At},{tornEnd}{ClefError}\n{{{At},\"@m\":\"b\"}}");

        Assert.Equal("[INF] a,[ERR] Jammed,[INF] b", log.Shape);
        Assert.Contains(":2: Skipped a torn event", Assert.Single(log.Warnings));
    }

    [Fact]
    public void ADockerRecordAfterATornOneIsRead() => Assert.EndsWith("[ERR] Jammed", LogFile.Read("""
        {"log":"[08:00:00 INF] Grinding\n","stream":"stdout"}
        {"log":"[08:00:01 INF] Sif{"log":"[08:00:07 ERR] Jammed\n","stream":"stdout"}
        """).Shape);

    [Fact]
    public void AnEventWithADeepPropertyIsRead()
    {
        var deep = string.Concat(Enumerable.Repeat("{\"a\":", 500)) + "1" + new string('}', 500);

        var log = LogFile.Read($"{{{At},\"@l\":\"Fatal\",\"@m\":\"Jammed\",\"Gears\":{deep}}}");

        Assert.Equal("[CRT] Jammed", log.Shape);
    }

    [Fact]
    public void SpansThatOnlyShareAnIdAreBothKeptAndARepeatedOneIsNot()
    {
        const string Span = $"{{{At},\"@st\":\"2031-06-01T07:59:58Z\",\"@tr\":\"t\",\"@sp\":\"s\",\"@m\":\"Grind\"";

        var log = LogFile.Read($"{Span}}}\n{Span}}}\n{Span},\"@l\":\"Error\"}}");

        Assert.Equal("Grind [2 s]\nGrind ✗ [2 s]", log.Listing);
    }

    [Fact]
    public void AMessageThatJournalctlLeftOutIsStillAnEvent()
    {
        var log = LogFile.Read("""
            {"__REALTIME_TIMESTAMP":"1896091200000000","PRIORITY":"6","MESSAGE":"Mill[0] Grinding"}
            {"__REALTIME_TIMESTAMP":"1896091201000000","PRIORITY":"3","MESSAGE":null}
            {"__REALTIME_TIMESTAMP":"1896091202000000","PRIORITY":"6","MESSAGE":"Mill[0] Sifting"}
            {"__REALTIME_TIMESTAMP":"1896091203000000","PRIORITY":"2","MESSAGE":["Jammed",[104,105]]}
            """);

        Assert.Equal(
            "[INF] Grinding,[ERR] (a long message that journalctl left out),[INF] Sifting,[CRT] Jammed\nhi", log.Shape);
        Assert.Contains("--all", Assert.Single(log.Warnings));
    }

    [Theory]
    [InlineData("01.06.2031 08:00:00Up\n01.06.2031 08:00:01Zinc added\n01.06.2031 08:00:02", "Up,Zinc added,")]
    [InlineData("[08:00:00\u00a0ERR]\u00a0Jammed", "[ERR] Jammed")]
    [InlineData("[08:00:00 INF] Up\n[08:00:01] Idle", "[INF] Up,Idle")]
    [InlineData("[08:00:00 WARN  Mill.Stone] Hot [90]", "[WRN] Mill.Stone: Hot [90]")]
    [InlineData("[ERROR 08:00:00 [7] Mill] Jammed", "[ERR] [7] Mill: Jammed")]
    public void AHeaderMayEndInAnyWay(string text, string expected) =>
        Assert.Equal(expected, LogFile.Read(text, new ReadOptions { Format = InputFormat.Log }).Shape);
}

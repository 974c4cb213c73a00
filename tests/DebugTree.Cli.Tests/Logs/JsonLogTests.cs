using DebugTree.Cli;

namespace DebugTree.Tests;

public sealed class JsonLogTests
{
    private const string At = "\"@t\":\"2030-01-31T12:00:00Z\"";

    [Theory]
    [InlineData(
        "\"@l\":\"EROR\",\"@mt\":\"{Cart,12} {Gone} {{x}}\",\"Cart\":{\"Id\": 7}",
        "[ERR]     {\"Id\":7} {Gone} {x}")]
    [InlineData("\"@l\":\"wrn\",\"@mt\":\"{Price:0.0} {Count,-3}|\",\"Price\":2,\"Count\":1", "[WRN] 2.0 1  |")]
    [InlineData("\"@mt\":\"{A:00} {B:0.0}\",\"@r\":[\"1.5\"],\"A\":4,\"B\":1.5", "[INF] 04 1.5")]
    [InlineData("\"@mt\":\"NaN is {A}\",\"A\":NaN,\"B\":[-Infinity,]", "[INF] NaN is NaN")]
    [InlineData("\"@mt\":\"Said {log}\",\"log\":\"no\\n\",\"Scopes\":[\"openid\"]", "[INF] Said no\n")]
    [InlineData("\"@m\":\"a\",\"\\ud800\":1,\"CorrelationId\":\"c\",\"TraceIdentifier\":\"t\"", "Request t{[INF] a}")]
    public void AClefEventIsReadWhateverItsMembers(string members, string expected) =>
        Assert.Equal(expected, LogFile.Read($"{{{members},{At}}}", new ReadOptions { WithProperties = true }).Shape);

    [Theory]
    [InlineData("""{"ts":1896091200123,"severity":"warn","msg":"Low","request_id":"r"}""", "Request r{[WRN] Low}")]
    [InlineData(
        """{"@timestamp":"2030-01-31T12:00:00Z","log":{"level":"ERROR"}"""
            + ""","message":"Gone","http":{"request":{"id":"r"}}}""",
        "Request r{[ERR] Gone}")]
    [InlineData("""{"level":"debug","message":"a setting"}""", ".{level: \"debug\",message: \"a setting\"}")]
    public void AnObjectWithATimeALevelAndAMessageIsAnEvent(string json, string expected) =>
        Assert.Equal(expected.Replace("\"", ""), LogFile.Read(json, name: "app.json").Shape.Replace("\"", ""));

    [Fact]
    public void EventsInsideADocumentOrInSourceCodeMakeNoLog()
    {
        var line = $$"""{{{At}},"@m":"one"}""";

        Assert.Empty(LogFile.Read($"{{\n\"samples\": [\n{line}\n]\n}}", name: "data.json").Events);
        Assert.Equal(
            "CompilationUnit",
            LogFile.Read($"class A\n{{\n    const string B = \"\"\"\n{line}\n\"\"\";\n}}", name: "source")
                .Roots[0].Label);
    }

    [Fact]
    public void ALoneSurrogateInANameHarmsNothing()
    {
        Assert.Equal("[INF] \ud800", LogFile.Read($$"""{{{At}},"@m":"\ud800","\ud800":1}""").Shape);
        Assert.Equal(".{\ud800: 1}", LogFile.Read("""{"\ud800":1}""").Shape);
    }

    [Fact]
    public async Task AnEventThatIsCutInsideAnArrayDoesNotStopAFollowedLog()
    {
        var root = await Command.FollowAsync($"{{{At},\"Ids\":[1,\n{{{At},\"@m\":\"after\"}}\n", "[INF] after");

        Assert.Equal(TreeLevel.Information, root.Level);
    }

    [Fact]
    public void ACutEventCostsOnlyItself()
    {
        var log = LogFile.Read($$"""
            {{{At}},"@m":"one"}
            {{{At}},"Scope":[
            {{{At}},"@m":"two"}
            {
              {{At}},
            {
              {{At}},
              "@m": "three"
            }
            """, new ReadOptions { Format = InputFormat.Clef });

        Assert.Equal("[INF] one,[INF] two,[INF] three", log.Shape);
        Assert.Equal(["Skipped 3 lines that are no events, from line 2."], log.Warnings);
    }

    [Fact]
    public void SerilogTracingsSpansNestInTheClassicFormatToo()
    {
        var log = LogFile.Read("""
            {"Timestamp":"2030-01-31T12:00:02Z","Level":"Debug","MessageTemplate":"Asked","TraceId":"t","SpanId":"b"}
            {"Timestamp":"2030-01-31T12:00:03Z","Level":"Error","MessageTemplate":"Pay {Id}","TraceId":"t","SpanId":"b",
             "Properties":{"Id":7,"ParentSpanId":"a","SpanStartTimestamp":"2030-01-31T12:00:01Z"}}
            {"Timestamp":"2030-01-31T12:00:04Z","Level":"Information","MessageTemplate":"Order","TraceId":"t",
             "SpanId":"a",
             "Properties":{"SpanStartTimestamp":"2030-01-31T12:00:00Z"}}
            """);

        Assert.Equal("Order [4 s]\n└╼ Pay 7 ✗ [2 s]\n  └╼ [DBG] Asked", log.Listing);
    }

    [Fact]
    public void OtlpRecordsGoUnderTheirSpansWithPlainValues()
    {
        var log = LogFile.Read("""
            {"resourceLogs":[{"scopeLogs":[{"logRecords":[
              {"traceId":"AB","spanId":"02","severityNumber":"SEVERITY_NUMBER_WARN2",
               "body":{"stringValue":"No {Items}"},
               "attributes":[{"key":"Items","value":{"arrayValue":{"values":[{"intValue":"1"},
                {"kvlistValue":{"values":[{"key":"k","value":{"boolValue":true}}]}}]}}}]},
              {"severityText":"Fatal","body":{"stringValue":"Down"},
               "attributes":[{"key":"exception.type","value":{"stringValue":"IOException"}},
                             {"key":"exception.message","value":{"stringValue":"reset"}},
                             {"key":"exception.stacktrace",
                              "value":{"stringValue":"System.IO.IOException: reset\n   at Send()"}}]}]}]}]}
            {"resourceSpans":[{"scopeSpans":[{"spans":[{"traceId":"ab","spanId":"02","name":"PUT","kind":3,
              "attributes":[{"key":"http.url","value":{"stringValue":"http://stock/7"}},
                            {"key":"http.status_code","value":{"intValue":503}}]}]}]}]}
            """);

        Assert.Equal("""
            PUT http://stock/7 = 503 ✗
            └╼ [WRN] No [1, {k=true}]
            [CRT] Down
            └╼ System.IO.IOException: reset
                  at Send()
            """, log.Listing);
    }

    [Theory]
    [InlineData("{{Sacks}} {Kilos:0.00} {{{Sacks,3}}}", "{Sacks} 12.50 {  4}")]
    [InlineData("{Price:N1} on {Day:yyyy-MM-dd}, {IsDry,-5}|{Gone}", "1,200.0 on 2031-06-01, True |{Gone}")]
    [InlineData("{'a':{'b':1}}", "{'a':{'b':1}}")]
    public void AnOtlpBodyReadsAsTheLoggerWroteIt(string body, string expected) => Assert.Equal(
        expected,
        LogFile.Read($$$"""
            {"resourceLogs":[{"scopeLogs":[{"logRecords":[{"body":{"stringValue":"{{{body}}}"},"attributes":[
              {"key":"Sacks","value":{"intValue":"4"}},{"key":"Kilos","value":{"doubleValue":12.5}},
              {"key":"Price","value":{"stringValue":"1200"}},{"key":"IsDry","value":{"boolValue":true}},
              {"key":"Day","value":{"stringValue":"06/01/2031 08:00:00"}}]}]}]}]}
            """).Shape);

    [Fact]
    public void AnOtlpBodyThatIsFormattedAlreadyStaysAsItIs() => Assert.Equal("Got {Text}}}", LogFile.Read("""
        {"resourceLogs":[{"scopeLogs":[{"logRecords":[{"body":{"stringValue":"Got {Text}}}"},"attributes":[
          {"key":"Text","value":{"stringValue":"{Text}}}"}},
          {"key":"{OriginalFormat}","value":{"stringValue":"Got {Text}"}}]}]}]}]}
        """).Shape);

    [Theory]
    [InlineData("""
        {"LogLevel":"Warning","Category":"Mill","Message":"Hot","Scopes":[{"Message":"TraceId:1","TraceId":"1"},
         {"Message":"mill.site:north","mill.site":"north"}]}
        """)]
    [InlineData("warn: Mill[0]\n      => SpanId:2, TraceId:1 => mill.id:7, mill.site:north\n      Hot")]
    public void AnActivitysTagsAreProperties(string text) => Assert.Contains(
        new("mill.site", "north"), LogFile.Read(text, new ReadOptions { WithProperties = true }).Events[0].Properties);

    [Fact]
    public void PiecesOfTwoStreamsAreJoinedApart()
    {
        var log = LogFile.Read("""
            2030-01-31T12:00:00.000000001Z stdout P [12:00:00 INF] on
            2030-01-31T12:00:00.000000002Z stderr F [12:00:00 ERR] two
            2030-01-31T12:00:00.000000003Z stdout F e
            2030-01-31T12:00:00.000000004Z stdout P [12:00:00 INF] cut
            """);

        Assert.Equal("[ERR] two,[INF] one,[INF] cut", log.Shape);
    }

    [Fact]
    public void TheJournalsPriorityIsTheLevelOfAnEventThatHasNone()
    {
        var log = LogFile.Read(
            """{"__REALTIME_TIMESTAMP":"1896091200000000","PRIORITY":"3","MESSAGE":"Shop.Cart[0] Gone"}""");

        Assert.Equal(
            ("[ERR] Gone", new DateTimeOffset(2030, 1, 31, 12, 0, 0, default)),
            (log.Shape, log.Roots[0].Timestamp));
    }
}

using DebugTree.Cli;

namespace DebugTree.Tests;

public sealed class LogMeaningTests
{
    [Theory]
    [InlineData("Request finished in 1250.5ms 503 text/html", "503 ✗ [1.25 s]")]
    [InlineData("Request finished HTTP/2 POST https://shop/a - 404 - 201 12 text/plain 1250,5ms", "POST 201 [1.25 s]")]
    [InlineData(
        "Request finished HTTP/1.1 PUT http://shop/a?b=1 - 500 - application/json; charset=utf-8 1250.5ms",
        "PUT 500 ✗ [1.25 s]")]
    [InlineData("HTTP \\\"GET\\\" \\\"/a\\\" responded 404 in 1250.5000 ms", "GET 404 [1.25 s]")]
    [InlineData("Request and Response:\\nMethod: GET\\nStatusCode: 502\\nDuration: 1250.5", "GET 502 ✗ [1.25 s]")]
    [InlineData(
        "Done\",\"RequestMethod\":\"GET\",\"StatusCode\":500,\"Elapsed\":1250.5,"
            + "\"SourceContext\":\"Serilog.AspNetCore.RequestLoggingMiddleware",
        "GET 500 ✗ [1.25 s]")]
    public void ARequestHasTheStatusAndDurationThatItsLogStates(string message, string expected)
    {
        var log = LogFile.Read(
            $$"""{"@t":"2030-01-31T12:00:00Z","RequestId":"0HN:1","RequestPath":"/a","@m":"{{message}}"}""");

        Assert.StartsWith($"Request /a = {expected}\n", log.Listing);
        Assert.Equal(
            new DateTimeOffset(2030, 1, 31, 12, 0, 0, default),
            log.Roots[0].Timestamp + log.Roots[0].Duration);
    }

    [Theory]
    [InlineData("+a x -a y +b -b", "Request /a{+a,x,-a},y,Request /b{+b,-b}")]
    [InlineData("+a x +b y -a -b +c -c", "+a,x,+b,y,-a,-b,Request /c{+c,-c}")]
    [InlineData("+a x", "+a,x")]
    [InlineData("+a x up +b -b", "+a,x,up,Request /b{+b,-b}")]
    [InlineData("+b x -a -b", "+b,x,-a,-b")]
    [InlineData("up +a -rewritten", "up,Request /a{+a,-rewritten}")]
    public void WithoutIdsOnlyARequestThatRanAloneToItsEndIsGrouped(string steps, string expected)
    {
        static string Message(string step) => step switch
        {
            ['+', .. var path] => $"Request starting HTTP/1.1 GET http://shop/{path} - - -",
            ['-', .. var path] => $"Request finished HTTP/1.1 GET http://shop/{path} - 200 0 - 1ms",
            "up" => "Now listening on: http://shop",
            _ => step,
        };

        var shape = LogFile.Read(string.Join("\n", steps.Split(' ').Select(step => $"[12:00:00 INF] {Message(step)}")))
            .Shape;

        Assert.Equal(
            expected,
            steps.Split(' ').Aggregate(shape, (text, step) => text.Replace($"[INF] {Message(step)}", step)));
    }

    [Theory]
    [InlineData("POST http://shop/a - 500 0 - 1ms")]
    [InlineData("GET http://shop/old - 500 0 - 9000ms")]
    public void ARequestThatStartedBeforeTheLogDoesNotEndAnother(string end)
    {
        const string Start = "[12:00:00 INF] Request starting HTTP/1.1 GET http://shop/a - - -\n";
        const string Finish = "[12:00:00 INF] Request finished HTTP/1.1 GET http://shop/a - 200 0 - 1ms\n";

        var log = LogFile.Read($"{Start}{Finish}{Start}[12:00:00 INF] Request finished HTTP/1.1 {end}\n{Finish}");

        Assert.Equal(["GET 200", null, null, null], log.Roots.Select(root => root.Result));
    }

    [Fact]
    public void NeitherAnErrorPageNorACallOfTheUsersOwnIsTheRequestsResult()
    {
        var log = LogFile.Read("""
            {"@t":"2030-01-31T12:00:00Z","RequestId":"r","@m":"HTTP GET /a responded 500 in 100.0 ms"}
            {"@t":"2030-01-31T12:00:00Z","RequestId":"r","@m":"HTTP GET /error responded 500 in 0.3 ms"}
            {"@t":"2030-01-31T12:00:00Z","RequestId":"r","@m":"Called",
             "RequestMethod":"POST","StatusCode":503,"Elapsed":900}
            """);

        Assert.StartsWith("Request /a = GET 500 ✗ [100 ms]\n", log.Listing);
    }

    [Fact]
    public void WithOnlyATraceIdACallerAndItsCalleeAreNotTakenForOneRequest()
    {
        var trace = Assert.Single(LogFile.Read("""
            {"@t":"2030-01-31T12:00:00Z","@tr":"t","@m":"HTTP GET /stock responded 503 in 5.0 ms"}
            {"@t":"2030-01-31T12:00:00Z","@tr":"t","@m":"HTTP GET /order responded 200 in 9.0 ms"}
            """).Roots);

        Assert.Equal(("Trace t", true, false), (trace.Label, trace.Children[0].IsFailed, trace.Children[1].IsFailed));
    }

    [TheoryWith(Feature.TimeZoneVariable)]
    [InlineData("01:59:59")]
    [InlineData("02:59:59")]
    public async Task ARequestAtTheAutumnClockChangeLastsAsLongAsItDid(string start)
    {
        var program = Child.Program("DebugTree.Cli");
        program.Environment["TZ"] = "Europe/Berlin";
        var log = $"2030-10-27 {start}|INFO|A|0HN0000000001:00000001|first\n"
            + $"2030-10-27 02:00:01|INFO|A|0HN0000000001:00000001|second";

        var outcome = await Child.RunAsync(program, System.Text.Encoding.UTF8.GetBytes(log));

        Assert.EndsWith("[2 s]\n├╼ [INF] first\n└╼ [INF] second\n", outcome.Output);
    }

    [Fact]
    public void AFlatEventKeepsItsRequestsFailureAndDuration()
    {
        var only = Assert.Single(LogFile.Read("[12:00:00 INF] HTTP GET /a responded 500 in 20.0 ms").Roots);

        Assert.Equal((true, TimeSpan.FromMilliseconds(20)), (only.IsFailed, only.Duration));
    }

    [Theory]
    [InlineData("\"@tr\":\"t\",\"@sp\":\"s\",\"ConnectionId\":\"C\"", "own C:1 C:1")]
    [InlineData("\"@tr\":\"t\"", "C:1 own C:1")]
    [InlineData("\"ConnectionId\":\"C\"", "C:1 own C:1")]
    public void AnEventsOwnRequestIdMakesNoSecondRequest(string members, string ids)
    {
        static string Message(string id) => id == "own" ? "Approving own" : "Step";

        string Line(string id) =>
            $$"""{"@t":"2030-01-31T12:00:00Z","@m":"{{Message(id)}}","RequestId":"{{id}}",{{members}}"""
                + ""","RequestPath":"/a"}""";

        var request = Assert.Single(LogFile.Read(string.Join("\n", ids.Split(' ').Select(Line))).Roots);

        Assert.Equal(["Request /a"], request.Find(node => node.Level is null).Select(path => path.Node.Label));
    }

    [Fact]
    public void GroupByMakesOneTreeForEachValueWithItsRequestsInside()
    {
        const string Log = """
            {"@t":"2030-01-31T12:00:00Z","@m":"a","JobId":7}
            {"@t":"2030-01-31T12:00:01Z","@m":"b","JobId":8}
            {"@t":"2030-01-31T12:00:02Z","@m":"c"}
            {"@t":"2030-01-31T12:00:03Z","@m":"d","JobId":7,"RequestId":"r"}
            {"@t":"2030-01-31T12:00:04Z","@m":"e","RequestId":"r"}
            """;

        Assert.Equal(
            "JobId 7{[INF] a,Request r{[INF] d,[INF] e}},JobId 8{[INF] b},[INF] c",
            LogFile.Read(Log, new ReadOptions { GroupBy = "JobId" }).Shape);
        Assert.Equal(
            ["--group-by cannot apply, since no event has the property Job."],
            LogFile.Read(Log, new ReadOptions { GroupBy = "Job" }).Warnings);
    }

    [Theory]
    [InlineData("07/02/2030 23:59:59", "08/02/2030 00:00:01", 2)]
    [InlineData("07/02/2030 11:59:59 PM", "07/03/2030 12:00:01 AM", 7)]
    [InlineData("28/02/2030 23:59:59", "01/03/2030 00:00:01", 2)]
    [InlineData("07.02.30 23:59:59", "08.02.30 00:00:01", 2)]
    [InlineData("07-02-30 23:59:59", "08-02-30 00:00:01", 2)]
    [InlineData("23:59:59", "00:00:01", null)]
    [InlineData("12:59:59", "01:00:01", null)]
    public void ARequestAcrossMidnightLastsAsLongAsItDid(string first, string second, int? month)
    {
        string Event(string time, string message) =>
            $"{time} info: Shop[0]\n      => RequestPath:/a RequestId:r\n      {message}\n";

        var log = LogFile.Read(Event(first, "first") + Event(second, "second"));

        Assert.Equal("Request /a [2 s]\n├╼ [INF] first\n└╼ [INF] second", log.Listing);
        Assert.Equal(month ?? log.Roots[0].Timestamp.Value.Month, log.Roots[0].Timestamp.Value.Month);
    }

    [Theory]
    [InlineData("a\n  b", "--failed", "--failed cannot apply")]
    [InlineData("12:00:00 It failed", "--level ERR", "--level cannot apply")]
    [InlineData("fail: Shop[0]\n      Gone", "--since 1h", "--since and --until cannot apply")]
    [InlineData("[12:00:00 ERR] Gone", "--slower-than 1s", "--slower-than cannot apply")]
    [InlineData("05/03/2030 12:00:00 Up", "--until 1h", "dates are missing or ambiguous")]
    [InlineData("12:00:00 INFO Up\n12:00:01 schlimm: Gone", "--failed", "Some events have no level")]
    [InlineData("12:00:00 HTTP GET /a responded 200 in 1.0 ms", "--failed", "--failed cannot apply")]
    [InlineData("[12:00:00 INF] Up", "--failed --level Warn", null)]
    [InlineData("{\"format\":\"debugtree\",\"version\":1}\n{\"depth\":0,\"label\":\"a\"}", "--failed", null)]
    public async Task AFilterThatCannotApplySaysSo(string text, string filters, string? expected)
    {
        var outcome = await Command.PipeAsync(text, filters.Split(' '));

        Assert.Equal("", outcome.Output);
        if (expected is null)
            Assert.Equal("", outcome.Errors);
        else
            Assert.Contains(expected, outcome.Errors);
    }
}

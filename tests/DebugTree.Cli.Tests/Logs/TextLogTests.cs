using DebugTree.Cli;

namespace DebugTree.Tests;

public sealed class TextLogTests
{
    [Theory]
    [InlineData("2030-01-31T12:00:00.012 [Error] Stock is gone", "[ERR] Stock is gone")]
    [InlineData("[2030-01-31 12:00:00.000 +01:00] [WRN] [14] Shop.Cart: Low", "[WRN] [14] Shop.Cart: Low")]
    [InlineData("30-1-31 12:00:00.1|Fatal|Startup|No database", "[CRT] No database")]
    [InlineData("2030-01-31 12:00:00 | ERROR | a | b c | d", "[ERR] b c | d")]
    [InlineData("1/31/2030 1:05:00 PM - Warning - Low", "[WRN] Low")]
    [InlineData("31.01.2030 12:00:00\t7\tError\tGone", "[ERR] 7 Gone")]
    [InlineData("Thu, 31 Jan 2030 12:00:00 GMT DEBUG Looked", "[DBG] Looked")]
    [InlineData("12:00:00 Error reading the file", "[ERR] Error reading the file")]
    [InlineData("12:00:00 Job ended with ERROR code 3", "Job ended with ERROR code 3")]
    [InlineData("12:00:00 [12] Worker ERROR Gone", "[ERR] [12] Worker ERROR Gone")]
    [InlineData("12:00:00 [Shop/FATA] Gone", "[CRT] [Shop/FATA] Gone")]
    [InlineData("12:00:00 eror Shop: Gone", "[ERR] Shop: Gone")]
    [InlineData("ERROR [main] Gone\n INFO [main] Back", "[ERR] [main] Gone,[INF] [main] Back")]
    [InlineData("[12:00:00 E] Gone", "[ERR] Gone")]
    [InlineData("31/01/2030 5:31:51 p. m. [Error] 12:00:00 INFO: said the job", "[ERR] 12:00:00 INFO: said the job")]
    [InlineData("12:00:00 Alert sent", "Alert sent")]
    [InlineData("[Warning] 2030-01-31 12:00:00 Low", "[WRN] Low")]
    [InlineData("ERROR: Gone", "[ERR] Gone")]
    [InlineData("[worker] 2030-01-31 12:00:00 ERROR Gone", "[ERR] [worker] Gone")]
    [InlineData("412 [main] FATAL Shop.Cart (null) - Gone", "[CRT] Gone")]
    [InlineData(" 2030-01-31 12:00:00,000 [P1/D2/T3] WARN  Shop.Cart - Low", "[WRN] Low")]
    [InlineData("2030-01-31 12:00:00,000 INFO Started - at last", "[INF] Started - at last")]
    [InlineData(
        "2030-01-31T12:00:00Z app[e28] ams [info][12:00:00 ERR] Gone",
        "[ERR] app[e28] ams [12:00:00 ERR] Gone")]
    [InlineData("12:00:00fail: Shop[-1] Gone", "[ERR] Gone")]
    [InlineData(
        "info: Shop[0] => Shop.Cart.Add (Shop) => HTTP GET http://stock/7 Where(x => x.Id)",
        "Shop.Cart.Add (Shop){HTTP GET http://stock/7{[INF] Where(x => x.Id)}}")]
    [InlineData(
        "info: Shop[0] => RequestId:r1 RequestPath:/a => Order 2 => Payment Paid",
        "Request /a{[INF] Order 2 => Payment Paid}")]
    [InlineData("Jan 31 12:00:00 web01 shop[7]: Shop.Cart[0] Added", "Added")]
    public void ALineThatStartsWithATimeOrALevelIsAnEvent(string line, string expected) =>
        Assert.Equal(expected, LogFile.Read(line).Shape);

    [Theory]
    [InlineData("", "2030-01-31 12:00:00,000 [16] ERROR Shop - Gone")]
    [InlineData("Jan 31 12:00:00 web01 shop[7]: ", "fail: Shop[1] Gone")]
    [InlineData("shop-1  | ", "[12:00:00 ERR] Gone")]
    public void TheTailOfALogMayStartInTheMiddleOfAnEvent(string prefix, string error)
    {
        var frames = Enumerable.Repeat($"{prefix}   at Shop.Cart.Add()\n", 5);

        var log = LogFile.Read($"{string.Concat(frames)}{prefix}{error}");

        Assert.Equal("[ERR] Gone", log.Shape);
        Assert.Contains(log.Warnings, warning => warning.Contains("5 lines"));
    }

    [Theory]
    [InlineData("info: Shop[0] Up", "+01:00 [ERR] Gone", "[INF] Up,[ERR] Gone")]
    [InlineData("[12:00:00 INF] Up", "+01:00 [ERR] Gone", "[INF] Up,[ERR] Gone")]
    [InlineData("[12:00:00 INF] Up", "FATAL: Gone", "[INF] Up,[CRT] Gone")]
    [InlineData("| [12:00:00 INF] Up", "| FATAL: Gone", "[INF] Up,[CRT] Gone")]
    [InlineData(
        "info: Shop[0] Up",
        "Unhandled exception. System.Exception: Gone",
        "[INF] Up,[CRT] Unhandled exception. System.Exception: Gone")]
    public void AnErrorThatFollowsAViewersTimeKeepsItsLevel(string first, string second, string expected) =>
        Assert.Equal(expected, LogFile.Read($"2030-01-31 12:00:00 {first}\n2030-01-31 12:00:01 {second}").Shape);

    [Theory]
    [InlineData("[12:00:01 INF] Relayed", "Up,[INF] Relayed,Down")]
    [InlineData("INFO | [12:00:01 INF] Relayed", "Up,[INF] [12:00:01 INF] Relayed,Down")]
    public void OneRelayedLineLeavesTheOthersTheirTimes(string relayed, string expected) =>
        Assert.Equal(
            expected,
            LogFile.Read($"2030-01-31 12:00:00 Up\n2030-01-31 12:00:01 {relayed}\n2030-01-31 12:00:02 Down").Shape);

    [Fact]
    public void OtherContainersErrorsDoNotCutAnEventBehindAViewersTime() => Assert.EndsWith("[INF] Up", LogFile.Read("""
        2030-01-31 12:00:01 db-1    | ERROR: No such table
        2030-01-31 12:00:02 db-1    | ERROR: No such table
        2030-01-31 12:00:03 shop-1  | info: Shop[0]
        2030-01-31 12:00:03 shop-1  |       Up
        """).Shape);

    [Theory]
    [InlineData("  Determining projects to restore...\nA.cs(3,1): error CS1002: ; expected\nBuild FAILED.")]
    [InlineData("NAME   STATUS\nshop   Running\nstock   FAILED")]
    public void OtherOutputBeforeOneEventIsKept(string text) =>
        Assert.Contains("FAILED", LogFile.Read($"{text}\ninfo: Shop[0]\n      Up").Shape);

    [Theory]
    [InlineData("[12:00:00 INF] Request\n├╼ a\n└╼ b", "[12:00:00 INF] Request{a,b}")]
    [InlineData(
        "12:00:00.000 [INF] Up\n12:00:01.000 [INF] Ready\n12:00:02.000 Order\n└╼ 12:00:02.100 [ERR] Gone",
        "12:00:00.000 [INF] Up,12:00:01.000 [INF] Ready,12:00:02.000 Order{12:00:02.100 [ERR] Gone}")]
    [InlineData("[INF] a\n[ERR] b\n  ┆ c", "[INF] a,[ERR] b\nc")]
    [InlineData("[INF] a\n  [INF] b", "[INF] a{[INF] b}")]
    [InlineData("Error\n  Gone\nWarning\n  Low", "Error{Gone},Warning{Low}")]
    [InlineData("10:00 Coffee\n  Milk", "10:00 Coffee{Milk}")]
    [InlineData("Notes\nWhat we saw\nINFO in the log\nWhat to do", "Notes,What we saw,INFO in the log,What to do")]
    public void AListingStaysOne(string text, string expected) => Assert.Equal(expected, LogFile.Read(text).Shape);

    [Theory]
    [InlineData("notes.md", "Seen:\n\n[12:00:00 INF] a\n[12:00:01 INF] b\n[12:00:02 INF] c")]
    [InlineData("api.yaml", "info: 2030-01-31 12:00:00\npaths: none")]
    [InlineData("rows.json", """[{"date":"2030-01-31","severity":"critical","text":"Old"}]""")]
    public void ADocumentThatOnlyLooksLikeALogIsNone(string name, string text) =>
        Assert.Empty(LogFile.Read(text, name: name).Events);

    [Theory]
    [InlineData("Process terminated.\nLedger corrupt")]
    [InlineData("Fatal error.\nSystem.AccessViolationException: Protected memory\n   at Copy()")]
    [InlineData("Out of memory.")]
    public void ACrashMessageOfTheRuntimeIsAFailure(string words) =>
        Assert.Equal(
            [TreeLevel.Information, TreeLevel.Critical],
            LogFile.Read($"info: Shop[0]\n      Up\n{words}").Events.Select(node => node.Level));

    [Theory]
    [InlineData("[12:00:00 INF] Up\n", 8)]
    [InlineData("2030-01-31 12:00:00 [INF] Up\n", 60)]
    public void ATreeInOneMessageDoesNotMakeALogAListing(string line, int count)
    {
        var log = LogFile.Read(string.Concat(Enumerable.Repeat(line, count)) + "[12:00:01 ERR] Plan\n└── step");

        Assert.Equal("[ERR] Plan\n└── step", log.Roots[^1].Label);
    }

    [Fact]
    public void LaterLinesAndExceptionsBelongToTheirEventAndACrashIsOneOfItsOwn()
    {
        var log = LogFile.Read("""
            Building...
            [12:00:00 ERR] Query failed
            Error: in the message
            10:30:00 was the deadline
            Microsoft.Data.SqlClient.SqlException (0x80131904): Timeout
               bei Shop.Query()
            Error Number:-2,State:0
            [12:00:01 WRN] Retrying after System.IO.IOException: reset
            Unhandled exception. System.InvalidOperationException: No database
               at Program.Main()
            """);

        Assert.Equal("""
            [ERR] Query failed
              ┆ Error: in the message
              ┆ 10:30:00 was the deadline
            └╼ Microsoft.Data.SqlClient.SqlException: Timeout
                  bei Shop.Query()
               Error Number:-2,State:0
            [WRN] Retrying after System.IO.IOException: reset
            [CRT] Unhandled exception.
            └╼ System.InvalidOperationException: No database
                  at Program.Main()
            """, log.Listing);
        Assert.Equal(["Skipped 1 line that is no event, from line 1."], log.Warnings);
    }

    [Theory]
    [InlineData("info: a\ninfo: b\n[12:00:00 INF] c\nerror: d", "[INF] a,[INF] b,[INF] c,[ERR] d")]
    [InlineData("2030-01-31 12:00:00 INFO a\n[ERR] b\nWARN c", "[INF] a,[ERR] b,[WRN] c")]
    [InlineData(
        "2030-01-31T12:00:00Z INFO a\n2030-01-31T12:00:00Z {\"b\":1}\n2030-01-31T12:00:00Z error: c",
        "[INF] a\n{\"b\":1},[ERR] c")]
    public void OneLineOfAnotherFormSwallowsNoLaterEvents(string text, string expected) =>
        Assert.Equal(expected, LogFile.Read(text).Shape);

    [Fact]
    public void FramesWithATimeOfTheirOwnStayInTheirException()
    {
        var log = LogFile.Read(
            "[2030-01-31T12:00:00.000Z] System.IO.IOException: reset\n[2030-01-31T12:00:00.000Z]    at Shop.Send()\n"
                + "[2030-01-31T12:00:01.000Z] at last");

        Assert.Equal("System.IO.IOException: reset,at last", log.Shape);
        Assert.Equal("   at Shop.Send()", log.Roots[0].Exception.Trace);
    }

    [Theory]
    [InlineData("System.ServiceModel.FaultException`1[Shop.Fault]")]
    [InlineData("Shop.Cache`1+MissException")]
    public void AGenericExceptionIsOne(string type) =>
        Assert.Equal(type, LogFile.Read($"[12:00:00 ERR] Failed\n{type}: no").Roots[0].Exception.TypeName);

    [Theory]
    [InlineData("13:00:00Z", "13:00 +00:00")]
    [InlineData("13:00:00 UTC", "13:00 +00:00")]
    [InlineData("13:00:00+01", "13:00 +01:00")]
    [InlineData("13:00:00 -0530", "13:00 -05:30")]
    [InlineData("1:00:00 p.m. +14:00", "13:00 +14:00")]
    [InlineData("12:00:00\u202fAM GMT", "00:00 +00:00")]
    public void ATimeKeepsItsZoneAndItsHalfOfTheDay(string time, string expected) =>
        Assert.Equal(expected, $"{LogFile.Read($"2030-01-31 {time} ERROR Gone").Roots[0].Timestamp:HH:mm zzz}");

    [Fact]
    public void JsonInAMessageStaysThere() =>
        Assert.Equal(
            "[INF] Body\n{\n  \"a\": [\n  ]\n}\n{ cut,[INF] Next",
            LogFile.Read("[12:00:00 INF] Body\n{\n  \"a\": [\n  ]\n}\n{ cut\n[12:00:01 INF] Next").Shape);

    [Fact]
    public void AnIndentedEventInAMessageIsNoEvent() =>
        Assert.Single(
            LogFile.Read(
                "info: Shop[0]\n      Got\n      {\"time\":\"12:00:00\",\"level\":\"error\",\"message\":\"a\"}\n"
                    + "      back").Events);

    [Fact]
    public void AnEndlessEventGoesOnInAnotherAndLosesNoLine()
    {
        var log = LogFile.Read("[12:00:00 ERR] Dump\n" + string.Concat(Enumerable.Repeat("row\n", 25_000)));

        Assert.Equal([10_000, 10_000, 5000], log.Roots.Select(root => root.Label.Split("row").Length - 1));
    }

    [Theory]
    [InlineData(
        "{Level:u1} {Timestamp:yyyyMMddHHmmss} {JobId}: {Message}{NewLine}",
        "E 20300131120000 7: Gone: for good",
        "[ERR] Gone: for good")]
    [InlineData("{Message:lj} <{Level:w}>{NewLine}{Exception}", "a <b> <warning>\nc <error>", "[WRN] a <b>,[ERR] c")]
    [InlineData(
        "{Level,-11}|{SourceContext,-10} {Message} {Properties:j}{NewLine}",
        "Fatal      |Shop       Got {\"a\":1} {\"RequestId\":\"r } 1\",\"Scope\":[\"S\"]}",
        "Request r } 1{S{[CRT] Got {\"a\":1}}}")]
    [InlineData(
        "{RequestId,5} <{Level:u3}> {Message}",
        "   r1 <INF> Got it\n <FTL> Down\nfail: Shop[0] Other",
        "Request r1{[INF] Got it},[CRT] Down,[ERR] Other")]
    [InlineData(
        "{Timestamp:HH:mm} {Level:u3} {RequestId} {Message}",
        "12:00 INF  Up\n12:01 INF r1 Got it",
        "[INF] Up,Request r1{[INF] Got it}")]
    public void ATemplateNamesEachPartOfALine(string template, string text, string expected) =>
        Assert.Equal(
            expected,
            LogFile.Read(text, new ReadOptions { Format = InputFormat.Log, Template = template }).Shape);

    [Theory]
    [InlineData("{Level} only", "needs {Message}")]
    [InlineData("{Timestamp:%} {Message}", "not valid: {Timestamp:%}")]
    [InlineData("{Level:u3}: {Message}", ":1: No line is a log event. None has the form that --template gives.")]
    public async Task ATemplateThatCannotWorkIsAnError(string template, string expected)
    {
        var outcome = await Command.PipeAsync("Up", "--template", template);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(expected, outcome.Errors);
    }

    // Quadratic work on any of these would take hours.
    [Theory]
    [InlineData("[12:00:00 INF] ", "[]")]
    [InlineData("[12:00:00 INF] ", "a.Exception: ")]
    [InlineData("[12:00:00 INF] ", "Exception,")]
    [InlineData("[12:00:00 INF] ", "Exception[")]
    [InlineData("[12:00:00 INF] Exception ", "a.b`1")]
    [InlineData("[12:00:00 INF] ", "\\\"}")]
    [InlineData("info: a[0] ", "=> SpanId:1 ")]
    [InlineData("info: a[0]\n      ", "=> SpanId:1 => a:b ")]
    [InlineData("12:00:00|INFO|", "|")]
    [InlineData("12:00:00 ", "\e[")]
    [InlineData("[12:00:00 INF] a\n", "{\"a\":[\n")]
    [InlineData("[12:00:00 INF] a\n", "{}")]
    public async Task ALongRunOfOneThingIsReadInLinearTime(string start, string repeated)
    {
        var text = start + string.Concat(Enumerable.Repeat(repeated, 200_000));

        var log = await Task.Run(() => LogFile.Read(text, new ReadOptions { Format = InputFormat.Log }))
            .WaitAsync(Gate.Patience);

        Assert.NotEmpty(log.Roots);
    }
}

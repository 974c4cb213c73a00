using System.Xml.Linq;

namespace DebugTree.Tests;

/// <summary>Runs the sample projects in a child <c>dotnet test</c>, and reads their TRX reports.</summary>
public class ReportTests
{
    private const string Left = " = threw FormatException";

    private static readonly string[] Versions = ["V2", "V3"];

    // Both at once, since each spends much of its time waiting for tests to time out.
    private static readonly Lazy<Dictionary<string, Task<List<Result>>>> Runs =
        new(() => Versions.ToDictionary(version => version, RunAsync));

    public static TheoryData<string, string, string, string> Expectations()
    {
        var failure = $"total of 1,x{Left} ✗\n├╼ price 1 = 1\n└╼ price x{Left}\n  └╼ {Threw("x")}";
        var rows = new TheoryData<string, string, string, string>
        {
            { "V2", "AddsUpInOneTree(prices: \"1,2\")", "Passed", "" },
            { "V2", "AddsUpInOneTree(prices: \"1,x\")", "Failed", failure },
            { "V2", "AddsUpLater(prices: shop:3)", "Passed", "" },
            { "V2", "AddsUpLater(prices: shop:y)", "Failed", $"total of y{Left} ✗\n└╼ price y{Left}\n  └╼ {Threw("y")}" },
            { "V2", "ATreeFactSeesItsConstructorsLines", "Passed", "constructed\ntested\ndisposed" },
            { "V2", "RecordsWhileDisposing", "Passed", "tested\ndisposed" },
            { "V3", "RecordsWhileDisposing", "Passed", "tested" },
        };
        foreach (var version in Versions)
        {
            AddSetUps(rows, version);
            rows.Add(version, "AddsUp(prices: \"1,2\")", "Passed", "");
            rows.Add(version, "AddsUp(prices: \"1,x\")", "Failed", failure);
            rows.Add(version, "AddsUpEachRow(prices: shop:3)", "Passed", "");
            rows.Add(version, "AddsUpEachRow(prices: shop:z)", "Failed", $"total of z{Left} ✗\n└╼ price z{Left}\n  └╼ {Threw("z")}");
            rows.Add(version, "TheClassOverridesTheAssembly", "Passed", "total of 6 = 6\n└╼ price 6 = 6");
            rows.Add(version, "TheMethodOverridesTheClass", "Passed", "");
            rows.Add(version, "FailsAfterTheCodeHasFlushed", "Failed", "flushed to a string\nprinted\nstreamed\nleft");
            rows.Add(version, "FailsByTimingOut", "Failed", "stuck");
            rows.Add(version, "FailsByTimingOutWithoutBeingLive", "Failed", "still stuck");
            rows.Add(version, "AlwaysPrints", "Passed", "total of 5 = 5\n└╼ price 5 = 5");
            rows.Add(version, "EachPriceIsParsed", "Passed", "total of 1,2 = 3\n├╼ price 1 = 1\n└╼ price 2 = 2");
            rows.Add(version, "EveryKindOfLoggingLandsInTheTestsTree", "Passed", "scope\n└╼ template 1\n  ├╼ [INF] from ILogger\n  └╼ [INF] from Serilog");
            rows.Add(version, "ControlCharactersAndColourStayOutOfTheReport", "Passed", "{0}\n└╼ \\u001b[31m\\u0000\\uffff\\ud800]]>");
            rows.Add(version, "FailsByHanging", "Failed", "waiting for ever");
            rows.Add(version, "Left.SeesOnlyItsOwnLines", "Passed", "neighbour 0 (continued)\n└╼ leaf 0");
            rows.Add(version, "Right.SeesOnlyItsOwnLines", "Passed", "neighbour 1\n└╼ leaf 1");
            foreach (var n in new[] { 1, 2 })
            {
                rows.Add(version, $"LoggingAfterATestHasEndedThrowsNothing(row: {n})", "Passed", $"row {n}");
                rows.Add(version, $"TheTestThatMadeIt(prices: \"{n}{n}\")", "Passed", $"Request /total/{n}{n}\n└╼ total of {n}{n} = {n}{n}\n  └╼ price {n}{n} = {n}{n}");
            }
        }

        return rows;
    }

    [Theory]
    [MemberData(nameof(Expectations))]
    public async Task EachTestsReportHasItsOwnTreeAndNothingElse(string version, string test, string outcome, string output)
    {
        var result = await ResultOfAsync(version, test);
        var withoutStackTrace = result.Output.Split('\n').Where(line => !IsFrame(line));

        Assert.Equal((outcome, output), (result.Outcome, string.Join("\n", withoutStackTrace)));
    }

    [Theory]
    [InlineData("V2", "FailsWithAShortReport")]
    [InlineData("V3", "FailsWithAShortReport")]
    [InlineData("V2", "ATreeFactReportsShort")]
    [InlineData("V2", "ACaptureReportsShort")]
    [InlineData("V3", "ACaptureReportsShort")]
    public async Task AReportShowsAnExceptionOnce(string version, string test)
    {
        var result = await ResultOfAsync(version, test);

        Assert.Equal(1, result.Output.AsSpan().Count("System.FormatException"));
    }

    [Theory]
    [InlineData("V2")]
    [InlineData("V3")]
    public async Task TreeAssertStillSeesEachException(string version)
    {
        var result = await ResultOfAsync(version, "FailsWithAShortReport");

        Assert.Equal("On purpose.", result.Message);
    }

    [Theory]
    [InlineData("V2", "FailsWithAShortReport")]
    [InlineData("V3", "FailsWithAShortReport")]
    [InlineData("V2", "FoldsFramesWhileLive")]
    [InlineData("V3", "FoldsFramesWhileLive")]
    public async Task AReportFoldsFrameworkFrames(string version, string test)
    {
        var result = await ResultOfAsync(version, test);

        Assert.Matches(@"… \d+ framework frames\n.* at Samples\.ExceptionTests\.Order", result.Output);
    }

    [Theory]
    [InlineData("V2", ".ReportsInFull")]
    [InlineData("V3", ".ReportsInFull")]
    [InlineData("V2", "ATreeFactCanReportInFull")]
    public async Task AFullReportHasEveryExceptionAndFrame(string version, string test)
    {
        var result = await ResultOfAsync(version, test);

        Assert.Equal(3, result.Output.AsSpan().Count("System.FormatException"));
        Assert.Contains("at System.Linq.", result.Output);
    }

    [Theory]
    [InlineData("V2")]
    [InlineData("V3")]
    public async Task ALongReportIsCutAndNamesAFileWithTheWholeTree(string version)
    {
        var result = await ResultOfAsync(version, "FailsAfterManyCalls");
        var lines = result.Output.Split('\n');
        var whole = TreeFile.Open(lines[^1]["This is an excerpt. The whole tree is in ".Length..]);

        Assert.InRange(lines.Length, 100, 301);
        Assert.Equal("fib 18 = 2584", lines[0]);
        Assert.Contains($"└╼ price x{Left}", lines);
        Assert.Equal(8361, whole[0].Walk().Count());
        Assert.Equal(version == "V3", result.HasAttachment);
    }

    private static async Task<Result> ResultOfAsync(string version, string test) =>
        Assert.Single(await Runs.Value[version], result => result.Name.EndsWith(test, StringComparison.Ordinal));

    private static bool IsFrame(string line) =>
        line.TrimStart().StartsWith("at ", StringComparison.Ordinal) || line.EndsWith(" framework frames", StringComparison.Ordinal);

    private static void AddSetUps(TheoryData<string, string, string, string> rows, string version)
    {
        rows.Add(version, "TreeAssertSeesOnlyTheMethod", "Passed", "");
        rows.Add(version, "AnExceptionThatSetUpHandlesIsNoFailure", "Passed", "");
        rows.Add(version, "FailsAfterItsSetUp", "Failed", """
            set-up
            ├╼ stocking 4
            └╼ total of 4 = 4
              └╼ price 4 = 4
            tested
            """);
        rows.Add(version, "FailsInInitializeAsync", "Failed", $"""
            set-up
            ├╼ stocking w
            └╼ total of w{Left} ✗
              └╼ price w{Left}
                └╼ {Threw("w")}
            """);
        rows.Add(version, "FailsInItsConstructor", "Failed", $"""
            set-up
            └╼ total of v{Left} ✗
              └╼ price v{Left}
                └╼ {Threw("v")}
            """);

        // xunit 2 can be given our text only after all that the test wrote itself.
        const string SetUp = "set-up\n└╼ before the capture";
        var captured = version == "V2" ? $"in the capture\n{SetUp}" : $"{SetUp}\nin the capture";
        rows.Add(version, "AConstructorsCaptureStaysTheTestsTree", "Passed", captured);
        rows.Add(version, "FirstCustomer.SeesOnlyItsOwnRequests", "Passed", CustomersReport(0));
        rows.Add(version, "SecondCustomer.SeesOnlyItsOwnRequests", "Passed", CustomersReport(1));
    }

    private static string CustomersReport(int n) => $"""
        set-up
        ├╼ stocking {n}
        └╼ total of {n} = {n}
          └╼ price {n} = {n}
        Request /total/1{n}
        └╼ total of 1{n} = 1{n}
          └╼ price 1{n} = 1{n}
        Request /total/2{n}
        └╼ total of 2{n} = 2{n}
          └╼ price 2{n} = 2{n}
        """;

    private static string Threw(string price) =>
        $"threw System.FormatException: The input string '{price}' was not in a correct format.";

    private static async Task<List<Result>> RunAsync(string version)
    {
        var folder = Directory.CreateTempSubdirectory().FullName;
        var assembly = Child.Built($"Samples.{version}");
        var run = await Child.RunAsync(Child.Command("dotnet", "test", assembly, "--logger", "trx;LogFileName=report.trx", "--results-directory", folder));
        Assert.True(run.ExitCode == 1, run.Output + run.Errors);

        var report = XDocument.Load(Path.Combine(folder, "report.trx"));
        Directory.Delete(folder, recursive: true);
        var xmlns = report.Root.Name.Namespace;
        return [.. report.Descendants(xmlns + "UnitTestResult").Select(result => new Result(
            (string)result.Attribute("testName"),
            (string)result.Attribute("outcome"),
            (string)result.Descendants(xmlns + "Message").FirstOrDefault(),
            string.Concat(result.Descendants(xmlns + "StdOut").Select(text => text.Value)).ReplaceLineEndings("\n").TrimEnd('\n'),
            result.Descendants(xmlns + "ResultFile").Any()))];
    }

    private sealed record Result(string Name, string Outcome, string Message, string Output, bool HasAttachment);
}

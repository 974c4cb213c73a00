using System.Xml.Linq;

namespace DebugTree.Tests;

/// <summary>Runs the sample projects in a child <c>dotnet test</c>, and reads their TRX reports.</summary>
public class ReportTests
{
    private const string Failure = "total of 1,x\n├╼ price 1 = 1\n└╼ price x\n  └╼ threw System.FormatException: The input string 'x' was not in a correct format.";

    private static readonly Dictionary<string, Lazy<Task<List<Result>>>> Runs = new()
    {
        ["V2"] = new(() => RunAsync("V2")),
        ["V3"] = new(() => RunAsync("V3")),
    };

    public static TheoryData<string, string, string, string> Expectations()
    {
        var rows = new TheoryData<string, string, string, string>
        {
            { "V2", "AddsUpLater(prices: shop:3)", "Passed", "" },
            { "V2", "AddsUpLater(prices: shop:y)", "Failed", "total of y\n└╼ price y\n  └╼ threw System.FormatException: The input string 'y' was not in a correct format." },
            { "V3", "TheClassOverridesTheAssembly", "Passed", "total of 6 = 6\n└╼ price 6 = 6" },
            { "V3", "TheMethodOverridesTheClass", "Passed", "" },
            { "V3", "FailsByTimingOut", "Failed", "stuck" },
        };
        foreach (var version in Runs.Keys)
        {
            rows.Add(version, "AddsUp(prices: \"1,2\")", "Passed", "");
            rows.Add(version, "AddsUp(prices: \"1,x\")", "Failed", Failure);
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
        var result = Assert.Single(await Runs[version].Value, result => result.Name.EndsWith(test, StringComparison.Ordinal));
        var withoutStackTrace = result.Output.Split('\n').Where(line => !line.TrimStart().StartsWith("at ", StringComparison.Ordinal));

        Assert.Equal((outcome, output), (result.Outcome, string.Join("\n", withoutStackTrace)));
    }

    private static async Task<List<Result>> RunAsync(string version)
    {
        var folder = Directory.CreateTempSubdirectory().FullName;
        var assembly = Child.Program($"Samples.{version}").ArgumentList[0];
        var run = await Child.RunAsync(Child.Command("dotnet", "test", assembly, "--logger", "trx;LogFileName=report.trx", "--results-directory", folder));
        Assert.True(run.ExitCode == 1, run.Output + run.Errors);

        var report = XDocument.Load(Path.Combine(folder, "report.trx"));
        Directory.Delete(folder, recursive: true);
        var xmlns = report.Root.Name.Namespace;
        return [.. report.Descendants(xmlns + "UnitTestResult").Select(result => new Result(
            (string)result.Attribute("testName"),
            (string)result.Attribute("outcome"),
            string.Concat(result.Descendants(xmlns + "StdOut").Select(text => text.Value)).ReplaceLineEndings("\n").TrimEnd('\n')))];
    }

    private sealed record Result(string Name, string Outcome, string Output);
}

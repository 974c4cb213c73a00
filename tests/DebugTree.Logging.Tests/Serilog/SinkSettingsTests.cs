using System.Text;
using Microsoft.Extensions.Configuration;
using Serilog;

namespace DebugTree.Tests;

// These stream the default tree, and count reports.
[Collection(nameof(Alone))]
public class SinkSettingsTests
{
    private const string Self = "DebugTree.Tests.SinkSettingsTests";
    private const string Everything = "[INF] fine,[WRN] handled,[ERR] failed";

    public static StringWriter Output { get; private set; }

    public static StreamOptions FailedOnly => new() { Keep = Keep.Failed };

    public static bool IsFine(TreeNode root) => root.Label.EndsWith("fine", StringComparison.Ordinal);

    [Theory]
    [InlineData("""{ "Keep": "Failed" }""", "[ERR] failed")]
    [InlineData("""{ "keep": "threw", "MaxWait": "00:00:02", "Mode": "Completed" }""", "[WRN] handled")]
    [InlineData("""{ "Keep": "All" }""", Everything)]
    [InlineData("""{ "Keep": "DebugTree.Keep::Failed, DebugTree" }""", "[ERR] failed")]
    [InlineData($$"""{ "Keep": "{{Self}}::IsFine, DebugTree.Logging.Tests" }""", "[INF] fine")]
    [InlineData($"\"{Self}::FailedOnly, DebugTree.Logging.Tests\"", "[ERR] failed")]
    public void KeepCanBeSetInSerilogsConfiguration(string stream, string expected)
    {
        using var reports = new Reports();

        Assert.Equal(expected, RootsWith(stream));
        Assert.Empty(reports.Errors);
    }

    [Theory]
    [InlineData("Faild")]
    [InlineData("SlowerThan")]
    [InlineData("Failed, Threw")]
    [InlineData("No.Such::Member, Nowhere")]
    public void AnUnknownKeepIsReportedAndLosesNothing(string keep)
    {
        using var reports = new Reports();

        Assert.Equal(Everything, RootsWith($$"""{ "Keep": "{{keep}}" }"""));
        Assert.StartsWith($"Keep is \"{keep}\", but must be All, Failed, Threw", Assert.Single(reports.Errors).Message);
    }

    private static string RootsWith(string stream)
    {
        var json = $$"""
            { "Serilog": { "Using": ["DebugTree.Serilog"], "WriteTo": [{ "Name": "DebugTree", "Args": {
              "writer": "{{Self}}::Output, DebugTree.Logging.Tests", "stream": {{stream}} } }] } }
            """;
        var settings = new ConfigurationBuilder().AddJsonStream(new MemoryStream(Encoding.UTF8.GetBytes(json))).Build();
        Output = new StringWriter { NewLine = "\n" };
        Tree.Default.Clear();
        using (var log = new LoggerConfiguration().ReadFrom.Configuration(settings).CreateLogger())
        {
            log.Information("fine");
            log.Warning(new IOException("no"), "handled");
            log.Error("failed");
        }

        return string.Join(",", Output.ToString().Split('\n').Where(line => line.StartsWith('[')));
    }
}

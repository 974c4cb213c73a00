using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;

namespace DebugTree.Tests;

public sealed class ConfigurationTests : IDisposable
{
    private readonly string _file = Path.GetTempFileName();
    private readonly FakeTimeProvider _time = new();
    private readonly StringWriter _out = new() { NewLine = "\n" };
    private IConfigurationRoot _settings;
    private ILoggerFactory _factory;

    public void Dispose()
    {
        _factory?.Dispose();
        _out.Dispose();
        File.Delete(_file);
    }

    [Fact]
    public void TheAliasFiltersAndSettingsAreReloadedWithoutCuttingAnOpenScope()
    {
        var logger = Start("""{ "LogLevel": { "Default": "Warning" } }""");
        using (logger.BeginScope("scope"))
        {
            logger.LogInformation("filtered");
            logger.LogWarning("before");
            Write("""{ "ShowCategory": true }""");
            _settings.Reload();
            logger.LogInformation("after");
        }

        _factory.Dispose();
        Assert.Equal("scope\n├╼ [WRN] before\n└╼ [INF] Shop: after\n", _out.ToString());
    }

    [Fact]
    public void FailedAndSlowTreesCanBeChosenFromJson()
    {
        var logger = Start("""{ "Stream": { "Keep": "failed", "KeepSlowerThan": "00:00:01" } }""");
        logger.BeginScope("quick").Dispose();
        using (logger.BeginScope("slow"))
            _time.Advance(TimeSpan.FromSeconds(2));
        logger.LogError("failed");

        _factory.Dispose();
        Assert.Equal("slow [2 s]\n[ERR] failed\n", _out.ToString());
    }

    [Fact]
    public void ABadSettingIsNamedAtTheStart() =>
        Assert.Equal(
            "Logging:DebugTree:Stream:MaxWait is \"5\", but must be a time such as 00:00:01.500.",
            Assert.Throws<ArgumentException>(() => Start("""{ "Stream": { "MaxWait": "5" } }""")).Message);

    [Theory]
    [InlineData("""{ "ShowCategory": "perhaps" }""", "perhaps")]
    [InlineData("""{ "Stream": { "Mode": "Live", "Keep": "Threw" } }""", "Keep needs")]
    public void ABadSettingInAReloadIsReportedAndHarmsNothing(string json, string report)
    {
        using var reports = new Reports();
        var logger = Start("{}");
        Write(json);
        _settings.Reload();
        logger.LogWarning("still logging");

        _factory.Dispose();
        Assert.Equal("[WRN] still logging\n", _out.ToString());
        Assert.Contains(reports.Errors, error => error.Message.Contains(report));
    }

    private void Write(string json) => File.WriteAllText(_file, $$"""{ "Logging": { "DebugTree": {{json}} } }""");

    private ILogger Start(string json)
    {
        Write(json);
        _settings = new ConfigurationBuilder().AddJsonFile(_file).Build();
        var tree = new TreeBuilder { TimeProvider = _time };
        _factory = LoggerFactory.Create(logging => logging.AddConfiguration(_settings.GetSection("Logging")).AddDebugTree(o => (o.Tree, o.Writer) = (tree, _out)));
        return _factory.CreateLogger("Shop");
    }
}

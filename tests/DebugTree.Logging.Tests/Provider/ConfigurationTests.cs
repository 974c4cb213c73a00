using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;

namespace DebugTree.Tests;

// These count reports, and one takes over standard error.
[Collection(nameof(Alone))]
public sealed class ConfigurationTests : IDisposable
{
    private readonly string _file = Path.GetTempFileName();
    private readonly FakeTimeProvider _time = new();
    private readonly TreeBuilder _tree = new();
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

    [Fact]
    public void TheCallbackRunsOnceAndWhatItSetOutlastsAReloadEvenIfThatWasTheDefault()
    {
        var runs = 0;
        var logger = Start("{}", o =>
        {
            runs++;
            o.ShowCategory = false;
            o.Stream.Keep = null;
        });
        logger.LogWarning("before");
        Reload("""{ "ShowCategory": true, "ShowEventId": true, "Stream": { "Keep": "Failed" } }""");
        logger.LogWarning("after");

        _factory.Dispose();
        Assert.Equal(1, runs);
        Assert.Equal("[WRN] before\n[WRN] [0]: after\n", _out.ToString());
    }

    [Fact]
    public void FormatKeysLieOverTheTreesFormatUntilTheyAreRemoved()
    {
        _tree.Format.MaxDepth = 9;
        var logger = Start("""{ "Format": { "Style": "ascii", "ParentPlacement": "After", "MaxDepth": "None" } }""");
        Assert.Null(_tree.Format.MaxDepth);
        using (logger.BeginScope("first"))
            logger.LogWarning("a");
        Reload("""{ "Format": { "Style": "Rounded", "Color": "Never" } }""");
        using (logger.BeginScope("second"))
            logger.LogWarning("b");

        _factory.Dispose();
        Assert.Equal(",- [WRN] a\nfirst\nsecond\n╰╼ [WRN] b\n", _out.ToString());
        Assert.Equal(9, _tree.Format.MaxDepth);
        Assert.Equal(ColorMode.Never, _tree.Format.Color);
    }

    [Fact]
    public void EveryFormatPropertyButTheDelegatesHasAKey()
    {
        var properties = typeof(TreeFormat).GetProperties().Where(each => !each.PropertyType.IsSubclassOf(typeof(Delegate)));

        Assert.All(properties, property =>
        {
            var error = Assert.Throws<ArgumentException>(() => Start($$"""{ "Format": { "{{property.Name}}": "?" } }"""));
            Assert.StartsWith($"Logging:DebugTree:Format:{property.Name} is \"?\", but must be ", error.Message);
        });
    }

    [Theory]
    [InlineData("""{ "Format": { "Indentation": 0 } }""", "Format:Indentation is \"0\", but Indentation must be from 1 to 100.")]
    [InlineData("""{ "Stream": { "Mode": "1" } }""", "Stream:Mode is \"1\", but must be Completed or Live.")]
    public void AValueThatIsRefusedSaysWhy(string json, string message) =>
        Assert.Equal("Logging:DebugTree:" + message, Assert.Throws<ArgumentException>(() => Start(json)).Message);

    [Fact]
    public void ABadValueInAReloadLeavesTheLastGoodOne()
    {
        using var reports = new Reports();
        var logger = Start("""{ "Stream": { "Keep": "Failed", "MaxWait": "Infinite" } }""");
        Reload("""{ "Stream": { "Keep": "Faild" } }""");
        logger.LogWarning("dropped");
        logger.LogError("kept");

        _factory.Dispose();
        Assert.Equal("[ERR] kept\n", _out.ToString());
        Assert.Contains(reports.Errors, error => error.Message.Contains("Faild"));
    }

    [Theory]
    [InlineData("""{ "ShowCatgory": true }""", "ShowCatgory", "ShowCategory")]
    [InlineData("""{ "MaxWait": "00:00:01" }""", "MaxWait", "Stream:MaxWait")]
    [InlineData("""{ "Format": { "Stile": "Ascii" } }""", "Format:Stile", "Format:Style")]
    [InlineData("""{ "LogLevels": { "Default": "Debug" } }""", "LogLevels:Default", "LogLevel:Default")]
    public void AnUnknownKeyIsReportedOnceWithTheNearestOne(string json, string key, string nearest)
    {
        using var reports = new Reports();
        Start(json);
        _settings.Reload();

        var report = Assert.Single(reports.Errors, error => error.Message.Contains("is not a setting"));
        Assert.Equal(
            $"Logging:DebugTree:{key} is not a setting, and is ignored. The nearest is Logging:DebugTree:{nearest}.",
            report.Message);
    }

    [Fact]
    public void WithoutAHandlerEachUnknownKeyTakesALineOfStandardError()
    {
        using var error = new StringWriter();
        var original = Console.Error;
        Console.SetError(error);
        try
        {
            Start("""{ "One": 1, "Two": 2, "LogLevel": { "Shop": "Debug" }, "Requests": { "Any": 1 }, "Stream": {} }""");
        }
        finally
        {
            Console.SetError(original);
        }

        var keys = error.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' ')[1]);
        Assert.Equal(["Logging:DebugTree:One", "Logging:DebugTree:Two"], keys.Order());
    }

    [Fact]
    public void CaptureExceptionsNotesAHandledExceptionUntilItIsTurnedOff()
    {
        var logger = Start("""{ "CaptureExceptions": true, "Stream": { "Keep": "Threw" } }""");
        using (logger.BeginScope("parse"))
            Assert.Throws<FormatException>(() => int.Parse("x"));
        Reload("{}");

        Assert.False(_tree.CaptureExceptions);
        Assert.StartsWith("parse\n└╼ threw System.FormatException", _out.ToString());
    }

    private void Reload(string json)
    {
        Write(json);
        _settings.Reload();
    }

    private void Write(string json) => File.WriteAllText(_file, $$"""{ "Logging": { "DebugTree": {{json}} } }""");

    private ILogger Start(string json, Action<DebugTreeLoggerOptions> configure = null)
    {
        Write(json);
        _settings = new ConfigurationBuilder().AddJsonFile(_file).Build();
        _tree.TimeProvider = _time;
        _factory = LoggerFactory.Create(logging => logging.AddConfiguration(_settings.GetSection("Logging")).AddDebugTree(o =>
        {
            o.Tree = _tree;
            o.Writer = _out;
            configure?.Invoke(o);
        }));
        return _factory.CreateLogger("Shop");
    }
}

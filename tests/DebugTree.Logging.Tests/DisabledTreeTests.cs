using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;
using Serilog;
using Serilog.Extensions.Logging;

namespace DebugTree.Tests;

// These replace the console, and disable the default tree as DEBUGTREE=off does.
[Collection(nameof(Alone))]
public sealed class DisabledTreeTests : IDisposable
{
    private const string FlatLines = """
        [INF] loading
        [ERR] failed
        └╼ System.IO.IOException: no

        """;

    private readonly TextWriter _console = Console.Out;
    private readonly StringWriter _printed = new() { NewLine = "\n" };

    public DisabledTreeTests()
    {
        Console.SetOut(_printed);
        Tree.Default.IsEnabled = false;
    }

    public void Dispose()
    {
        Tree.Default.IsEnabled = true;
        Console.SetOut(_console);
        _printed.Dispose();
    }

    [Fact]
    public void TheProviderPrintsFlatLinesWhateverItKeeps()
    {
        Run(LoggerFactory.Create(logging => logging.AddDebugTree(o => o.Stream.Keep = Keep.Failed)));

        Assert.Equal(FlatLines, _printed.ToString());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheSinkPrintsFlatLines(bool hasExactScopes)
    {
        var factory = new SerilogLoggerFactory(new LoggerConfiguration().WriteTo.DebugTree().CreateLogger(), dispose: true);
        Run(hasExactScopes ? factory.WithDebugTreeScopes() : factory);

        Assert.Equal(FlatLines, _printed.ToString());
    }

    [Fact]
    public void TheProviderPrintsOnlyWhatTheConsoleProviderDoesNot()
    {
        Run(LoggerFactory.Create(logging => logging.AddConsole().AddFilter<ConsoleLoggerProvider>(null, LogLevel.Error).AddDebugTree()));

        Assert.Contains("[INF] loading", _printed.ToString());
        Assert.Contains("fail: Shop", _printed.ToString());
        Assert.DoesNotContain("[ERR]", _printed.ToString());
    }

    [Fact]
    public void BesideSerilogsConsoleSinkTheSinkPrintsNothing()
    {
        var log = new LoggerConfiguration().WriteTo.DebugTree().WriteTo.Console(outputTemplate: "{Message};").CreateLogger();
        Run(new SerilogLoggerFactory(log, dispose: true));

        Assert.Equal("loading;failed;", _printed.ToString());
    }

    [Fact]
    public void AGivenWriterGetsTheLinesEvenBesideTheConsole()
    {
        var file = new StringWriter { NewLine = "\n" };
        Run(LoggerFactory.Create(logging => logging.AddConsole().AddDebugTree(o => o.Writer = file)));

        Assert.Equal(FlatLines, file.ToString());
    }

    [Fact]
    public void ATreeThatWasNotStreamedStaysSilent()
    {
        Run(LoggerFactory.Create(logging => logging.AddDebugTree(o => o.Tree = new TreeBuilder { IsEnabled = false })));

        Assert.Equal("", _printed.ToString());
    }

    private static void Run(ILoggerFactory factory)
    {
        using (factory)
        {
            var logger = factory.CreateLogger("Shop");
            using var scope = logger.BeginScope("Order {Id}", 7);
            Tree.Leaf("not an event");
            if (logger.IsEnabled(LogLevel.Information))
                logger.LogInformation("loading");
            logger.LogError(new IOException("no"), "failed");
        }
    }
}

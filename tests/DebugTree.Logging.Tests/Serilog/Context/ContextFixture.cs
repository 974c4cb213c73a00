using Microsoft.Extensions.Time.Testing;
using Serilog;
using Serilog.Context;
using Serilog.Core;
using Serilog.Extensions.Logging;
using ILogger = Microsoft.Extensions.Logging.ILogger;

namespace DebugTree.Tests;

/// <summary>A logger with the sink alone, and a tree whose clock stands still.</summary>
public abstract class ContextFixture : IDisposable
{
    private Logger _log;
    private ILogger _logger;

    protected ContextFixture() => Builder = new TreeBuilder { TimeProvider = Time };

    protected FakeTimeProvider Time { get; } = new();

    protected TreeBuilder Builder { get; }

    protected Logger Log => _log ?? Start(_ => { });

    protected ILogger Logger => _logger ??= new SerilogLoggerFactory(Log).CreateLogger("Shop");

    public void Dispose()
    {
        _log?.Dispose();
        GC.SuppressFinalize(this);
    }

    protected Logger Start(Action<LoggerConfiguration> configure, params string[] excluded)
    {
        var serilog = new LoggerConfiguration().Enrich.FromLogContext();
        configure(serilog);
        return _log = serilog.WriteTo.DebugTree(Builder, excludeProperties: excluded).CreateLogger();
    }

    /// <summary>Makes the logger first, since what is pushed before that belongs to the process.</summary>
    protected IDisposable Push(string name, object value, bool destructure = false)
    {
        _ = Log;
        return LogContext.PushProperty(name, value, destructure);
    }

    protected void PassSilence() => Time.Advance(TimeSpan.FromSeconds(2));
}

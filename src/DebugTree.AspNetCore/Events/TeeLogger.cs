using DebugTree.Adapters;
using Microsoft.Extensions.Logging;

namespace DebugTree.AspNetCore;

/// <summary>Passes everything on to the application's logger, and records what passes that logger's level.</summary>
internal sealed class TeeLogger(ILogger inner, ILogger recorder) : ILogger
{
    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => NestedScopes.Of(inner.BeginScope(state), recorder.BeginScope(state));

    public bool IsEnabled(LogLevel logLevel) => inner.IsEnabled(logLevel);

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        // Under debugtree run, Serilog and NLog would show the event too.
        using (new SinkSuppression())
            inner.Log(logLevel, eventId, state, exception, formatter);
        if (inner.IsEnabled(logLevel))
            recorder.Log(logLevel, eventId, state, exception, formatter);
    }
}

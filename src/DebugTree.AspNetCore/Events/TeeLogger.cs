using Microsoft.Extensions.Logging;

namespace DebugTree.AspNetCore;

/// <summary>Passes everything on to the application's logger, and records what passes that logger's level.</summary>
internal sealed class TeeLogger(ILogger inner, ILogger recorder) : ILogger
{
    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull
    {
        var scope = inner.BeginScope(state);
        return recorder.BeginScope(state) is { } branch ? new BothScopes(scope, branch) : scope;
    }

    public bool IsEnabled(LogLevel logLevel) => inner.IsEnabled(logLevel);

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        inner.Log(logLevel, eventId, state, exception, formatter);
        if (inner.IsEnabled(logLevel))
            recorder.Log(logLevel, eventId, state, exception, formatter);
    }

    /// <summary>The other logger's scope and our branch, which end together.</summary>
    private sealed class BothScopes(IDisposable? scope, IDisposable branch) : IDisposable
    {
        public void Dispose()
        {
            branch.Dispose();
            scope?.Dispose();
        }
    }
}

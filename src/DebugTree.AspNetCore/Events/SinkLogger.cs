using DebugTree.Adapters;
using Microsoft.Extensions.Logging;

namespace DebugTree.AspNetCore;

/// <summary>Passes everything on to Serilog, and suppresses our sink for what the tree already shows.</summary>
internal sealed class SinkLogger(ILogger inner, EventFilter choice) : ILogger
{
    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull
    {
        if (choice.TakesScope)
            return choice.BeginScope(inner, state);

        using (new SinkSuppression())
            return inner.BeginScope(state);
    }

    public bool IsEnabled(LogLevel logLevel) => inner.IsEnabled(logLevel);

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        var call = choice.CurrentCall;
        if (choice.TakesEvent(logLevel, eventId, exception, call))
        {
            using (inner.IsEnabled(logLevel) ? EventFilter.Enter(call, state) : null)
                inner.Log(logLevel, eventId, state, exception, formatter);
            return;
        }

        using (new SinkSuppression())
            inner.Log(logLevel, eventId, state, exception, formatter);
    }
}

using DebugTree.Adapters;
using Microsoft.Extensions.Logging;

namespace DebugTree.AspNetCore;

/// <summary>A logger of DebugTree's own provider, without what a request's tree says already.</summary>
internal sealed class RecordingLogger(Func<ILogger> createInner, EventFilter choice, Func<bool> isInUse) : ILogger
{
    private ILogger Inner => field ??= createInner();

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => isInUse() && choice.TakesScope ? choice.BeginScope(Inner, state) : null;

    public bool IsEnabled(LogLevel logLevel)
    {
        if (!isInUse())
            return false;

        if (Inner.IsEnabled(logLevel))
            return true;

        if (logLevel >= LogLevel.None || RequestContext.Current is not { IsLeftOut: true } call)
            return false;
        return logLevel >= LogLevel.Warning || call.IsOutlived;
    }

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        var call = choice.CurrentCall;
        if (!isInUse() || !choice.TakesEvent(logLevel, eventId, exception, call))
            return;

        using var _ = EventFilter.Enter(call, state);

        // A generic interface method is looked up at each call, and a sealed class's is not.
        if (Inner is TreeLogger plain)
            plain.Log(logLevel, eventId, state, exception, formatter);
        else
            Inner.Log(logLevel, eventId, state, exception, formatter);
    }
}

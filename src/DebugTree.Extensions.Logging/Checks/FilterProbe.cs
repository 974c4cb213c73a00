using Microsoft.Extensions.Logging;

namespace DebugTree.Adapters;

/// <summary>Stands in for the provider in its own factory, since the filters' rules are not public.</summary>
[ProviderAlias(TreeLoggerProvider.Alias)]
internal class FilterProbe : ILoggerProvider, ILogger
{
    private bool _hasSeenScope;

    public static bool PassesEvents(LoggerFilterOptions filters, string category)
    {
        using var factory = new LoggerFactory([new FilterProbe()], filters);
        return factory.CreateLogger(category).IsEnabled(LogLevel.Critical);
    }

    public static bool PassesScopes(LoggerFilterOptions filters, string category)
    {
        var probe = new FilterProbe();
        using var factory = new LoggerFactory([probe], filters);
        factory.CreateLogger(category).BeginScope("")?.Dispose();
        return probe._hasSeenScope;
    }

    public ILogger CreateLogger(string categoryName) => this;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull
    {
        _hasSeenScope = true;
        return null;
    }

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
    }

    public void Dispose()
    {
    }
}

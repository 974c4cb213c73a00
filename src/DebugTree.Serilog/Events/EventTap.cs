using System.Diagnostics.CodeAnalysis;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace DebugTree.Adapters;

/// <summary>
/// Sees events as the enrichers leave them, which only a filter does. That settles the labels of scopes, and lets a
/// branch's values through the enrichers in an event that no sink gets. It is a policy too, so that it can be found.
/// </summary>
internal sealed class EventTap : ILogEventFilter, IDestructuringPolicy
{
    private static readonly object Question = new();
    private static readonly ScalarValue Answer = new(true);

    [ThreadStatic]
    private static LogEvent? _trial;

    public static LoggerConfiguration AddTo(LoggerConfiguration configuration)
    {
        var tap = new EventTap();
        return configuration.Filter.With(tap).Destructure.With(tap);
    }

    public static bool IsIn([NotNullWhen(true)] ILogger? logger) =>
        logger is not null
        && logger.BindProperty(nameof(Question), Question, destructureObjects: true, out var answer)
        && answer.Value == Answer;

    /// <summary>An event with these values, after the logger's enrichers; null if it could not be kept from the sinks.</summary>
    public static LogEvent? Enrich(ILogger? logger, MessageTemplate template, List<LogEventProperty> values)
    {
        // An enricher that opens a branch must not come back here.
        if (_trial is not null || !IsIn(logger))
            return null;

        var level = LogEventLevel.Information;
        while (level < LogEventLevel.Fatal && !logger.IsEnabled(level))
            level++;
        if (!logger.IsEnabled(level))
            return null;

        var trial = new LogEvent(DateTimeOffset.Now, level, null, template, values);
        _trial = trial;
        try
        {
            logger.Write(trial);
            return trial;
        }
        finally
        {
            _trial = null;
        }
    }

    public bool IsEnabled(LogEvent logEvent)
    {
        if (logEvent == _trial)
            return false;

        ScopeLogger.SettleLabels(logEvent);
        return true;
    }

    public bool TryDestructure(
        object value,
        ILogEventPropertyValueFactory propertyValueFactory,
        [NotNullWhen(true)] out LogEventPropertyValue? result)
    {
        result = value == Question ? Answer : null;
        return result is not null;
    }
}

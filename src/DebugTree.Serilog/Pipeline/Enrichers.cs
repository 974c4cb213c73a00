using System.Reflection;
using DebugTree.Values;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace DebugTree.Adapters;

/// <summary>
/// Runs a logger's enrichers on a label's values, so that the label shows no more than an event would. The event that
/// they get reaches no filter and no sink. No public member lists the enrichers, so private fields are read.
/// </summary>
internal static class Enrichers
{
    private const BindingFlags Private = BindingFlags.Instance | BindingFlags.NonPublic;

    // A constant, so that trimming keeps the field that is named below.
    private const string AggregateType = "Serilog.Core.Enrichers.SafeAggregateEnricher, Serilog";

    private static readonly FieldInfo? OfLogger = typeof(Logger).GetField("_enricher", Private);
    private static readonly FieldInfo? OfConfiguration = typeof(LoggerConfiguration).GetField("_enrichers", Private);
    private static readonly FieldInfo? OfAggregate = Type.GetType(AggregateType)?.GetField("_enrichers", Private);

    [ThreadStatic]
    private static bool _isRunning;

    /// <summary>Those of this very logger that could change or remove a value.</summary>
    public static IEnumerable<ILogEventEnricher> Of(Logger logger) => In(OfLogger?.GetValue(logger));

    public static IEnumerable<ILogEventEnricher> Of(LoggerConfiguration configuration) =>
        In(OfConfiguration?.GetValue(configuration));

    /// <summary>Whether it has Enrich.FromLogContext, which a wrapper's own configuration never needs.</summary>
    public static bool ReadsLogContext(LoggerConfiguration configuration) =>
        OfConfiguration?.GetValue(configuration) is IEnumerable<ILogEventEnricher> all
        && all.Any(static enricher => enricher.GetType().Name == "LogContextEnricher");

    /// <summary>Adds those that the calling flow has pushed onto the log context.</summary>
    public static ILogEventEnricher[] WithPushed(ILogEventEnricher[] enrichers)
    {
        for (var push = PushedProperties.Current; push is not null; push = PushedProperties.Under(push))
        {
            if (PushedProperties.EnricherOf(push) is ILogEventEnricher pushed && !OnlyAdds(pushed))
                enrichers = [.. enrichers, pushed];
        }

        return enrichers;
    }

    /// <summary>For each value, what the enrichers make of it: itself if they leave it alone.</summary>
    public static List<LogEventProperty> Apply(
        ILogEventEnricher[] enrichers, ILogger binder, MessageTemplate template, List<LogEventProperty> values)
    {
        // An enricher that opens a scope or a branch must not come back here.
        if (enrichers.Length == 0 || values.Count == 0 || _isRunning)
            return values;

        var trial = new LogEvent(DateTimeOffset.Now, LogEventLevel.Information, null, template, values);
        using var _ = TraceSuppression.Begin();
        _isRunning = true;
        foreach (var enricher in enrichers)
            Run(enricher, trial, new PropertyFactory(binder));
        _isRunning = false;

        return values.ConvertAll(given => new LogEventProperty(
            given.Name, trial.Properties.TryGetValue(given.Name, out var value) ? value : SerilogValues.Mask));
    }

    private static IEnumerable<ILogEventEnricher> In(object? holder) => holder switch
    {
        IEnumerable<ILogEventEnricher> list => list.SelectMany(In),
        not null when holder.GetType() == OfAggregate?.DeclaringType => In(OfAggregate!.GetValue(holder)),
        ILogEventEnricher enricher => OnlyAdds(enricher) ? [] : [enricher],

        // This version of Serilog lacks the field, so no value is known to be safe.
        _ => [new RemoveEverything()],
    };

    private static bool OnlyAdds(ILogEventEnricher enricher) =>
        enricher is EventOrigin or PositionEnricher
        || enricher.GetType().FullName
            is "Serilog.Core.Enrichers.PropertyEnricher" or "Serilog.Core.Enrichers.FixedPropertyEnricher"
            or "Serilog.Core.Enrichers.EmptyEnricher" or "Serilog.Enrichers.LogContextEnricher"
            or "Serilog.Context.LogContextEnricher" or LoggerScopes.ProviderName;

    // Serilog too goes on with the next enricher.
    private static void Run(ILogEventEnricher enricher, LogEvent trial, PropertyFactory factory)
    {
        try
        {
            enricher.Enrich(trial, factory);
        }
        catch (Exception error)
        {
            TreeDiagnostics.Report(error);
        }
    }

    private sealed class PropertyFactory(ILogger binder) : ILogEventPropertyFactory
    {
        public LogEventProperty CreateProperty(string name, object? value, bool destructureObjects = false) =>
            binder.BindProperty(name, value, destructureObjects, out var bound) ? bound : new(name, SerilogValues.Mask);
    }

    private sealed class RemoveEverything : ILogEventEnricher
    {
        public void Enrich(LogEvent logEvent, ILogEventPropertyFactory propertyFactory) =>
            logEvent.Properties.Keys.ToList().ForEach(logEvent.RemovePropertyIfPresent);
    }
}

using Serilog.Core;
using Serilog.Events;

namespace DebugTree.Adapters;

/// <summary>Attaches the caller's execution context, which holds its current tree and branches.</summary>
internal sealed class PositionEnricher : ILogEventEnricher
{
    public const string PropertyName = "DebugTreePosition";

    public static Carrier? Carried(LogEvent logEvent) =>
        logEvent.Properties.TryGetValue(PropertyName, out var value) ? (value as ScalarValue)?.Value as Carrier : null;

    public void Enrich(LogEvent logEvent, ILogEventPropertyFactory propertyFactory)
    {
        // A ScalarValue keeps the reference, where the property factory would turn it into text.
        var carrier = new Carrier(ExecutionContext.Capture(), SinkSuppression.IsActive);
        logEvent.AddPropertyIfAbsent(new LogEventProperty(PropertyName, new ScalarValue(carrier)));
    }

    /// <summary>Takes the logging flow's context to a sink that runs on another thread.</summary>
    internal sealed class Carrier(ExecutionContext? context, bool isMuted)
    {
        public ExecutionContext? Context => context;

        public bool IsMuted => isMuted;

        /// <summary>What other sinks show.</summary>
        public override string ToString() => "";
    }
}

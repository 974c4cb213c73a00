using Serilog.Core;
using Serilog.Events;

namespace DebugTree.Adapters;

/// <summary>Attaches the caller's execution context, which holds its current tree and its position in every tree.</summary>
internal sealed class PositionEnricher : ILogEventEnricher
{
    public const string PropertyName = "DebugTreePosition";

    public static ExecutionContext? Carried(LogEvent logEvent) =>
        logEvent.Properties.TryGetValue(PropertyName, out var value) && value is ScalarValue { Value: Carrier carrier } ? carrier.Context : null;

    // A ScalarValue keeps the reference, where the property factory would turn it into text.
    public void Enrich(LogEvent logEvent, ILogEventPropertyFactory propertyFactory) =>
        logEvent.AddPropertyIfAbsent(new LogEventProperty(PropertyName, new ScalarValue(new Carrier(ExecutionContext.Capture()))));

    private sealed class Carrier(ExecutionContext? context)
    {
        public ExecutionContext? Context => context;

        /// <summary>What other sinks show.</summary>
        public override string ToString() => "";
    }
}

using Serilog.Core;
using Serilog.Events;

namespace Till;

public sealed class Anonymizer : ILogEventEnricher
{
    public void Enrich(LogEvent logEvent, ILogEventPropertyFactory propertyFactory) =>
        logEvent.AddOrUpdateProperty(propertyFactory.CreateProperty("Owner", "somebody"));
}

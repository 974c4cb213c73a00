using Serilog.Core;
using Serilog.Events;

namespace DebugTree.Tests;

/// <summary>Stands for the user's other sinks.</summary>
internal sealed class Collector : ILogEventSink
{
    public List<LogEvent> Events { get; } = [];

    public void Emit(LogEvent logEvent) => Events.Add(logEvent);
}

using System.Text.Json;

namespace DebugTree.Logs;

/// <summary>A dialect whose events are JSON objects.</summary>
internal abstract class JsonDialect : Dialect
{
    public override string RequestIdAdvice => "write the scope's RequestId property with each event";

    /// <summary>Reads an object if it is in this dialect, with its members in any order.</summary>
    /// <param name="producer">The program that wrote it.</param>
    /// <param name="events">Gets its events; nearly always one.</param>
    public abstract bool TryRead(JsonElement json, LogProducer producer, List<LogEntryBuilder> events);
}

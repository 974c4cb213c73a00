namespace DebugTree.Logs;

/// <summary>A logged time, perhaps with no date or zone. <see cref="LogClock"/> makes it an instant.</summary>
internal readonly record struct ParsedTimestamp(ParsedDate? Date, TimeSpan TimeOfDay, TimeSpan? Offset);

namespace DebugTree.Logs;

/// <summary>A time as a log wrote it, perhaps with no date or no zone. A <see cref="LogClock"/> makes an instant of it.</summary>
internal readonly record struct Stamp(WrittenDate? Date, TimeSpan TimeOfDay, TimeSpan? Offset);

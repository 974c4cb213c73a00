namespace DebugTree.Logs;

/// <summary>A line's header, and the dialect that read it.</summary>
internal readonly record struct EventStart(TextDialect Dialect, EventHeader Header);

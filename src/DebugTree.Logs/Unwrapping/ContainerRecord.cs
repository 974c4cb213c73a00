namespace DebugTree.Logs;

/// <summary>What one record of a container runtime holds. Runtimes split a line at 16 KiB.</summary>
/// <param name="Line">The text and its time.</param>
/// <param name="IsStandardError">Which of the two streams it is from, since their pieces can alternate.</param>
/// <param name="IsPartial">Whether the line goes on in that stream's next record.</param>
internal readonly record struct ContainerRecord(LogLine Line, bool IsStandardError, bool IsPartial);

namespace DebugTree.Logs;

/// <summary>
/// Serilog's default templates: the file's <c>2030-01-31 12:00:00.000 +01:00 [INF] message</c>, and the console's
/// <c>[12:00:00 INF] message</c>.
/// </summary>
internal sealed class SerilogText : TextDialect
{
    public override string RequestIdAdvice => "put {RequestId} before {Message} in the sink's outputTemplate";

    public override EventHeader? ReadHeader(in LogLine line)
    {
        var cursor = new Cursor(line.Text);
        var isConsoles = cursor.Take('[');
        if (!TimestampReader.TryRead(ref cursor, out var timestamp) || !cursor.Take(' '))
            return null;
        if (!isConsoles && (timestamp.Offset is null || !cursor.Take('[')))
            return null;

        var name = cursor.TakeLetters();
        var level = LogLevels.Of(name) ?? LogLevels.OfInitial(name);
        if (level is null || !cursor.Take(']') || !cursor.TakeSpaceOrEnd())
            return null;

        return new EventHeader(cursor.Rest.ToString()) { Level = level, Timestamp = timestamp };
    }
}

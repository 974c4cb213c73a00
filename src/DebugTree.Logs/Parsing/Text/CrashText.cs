namespace DebugTree.Logs;

/// <summary>The runtime's crash messages and bare exceptions, which appear between a log's events.</summary>
internal sealed class CrashText : TextDialect
{
    private static readonly string[] CrashMessages =
    [
        "Unhandled exception.", "Unhandled Exception:", "Process terminated.", "Process is terminating",
        "Fatal error.", "Stack overflow.", "Out of memory.",
    ];

    public override EventHeader? ReadHeader(in LogLine line)
    {
        if (line.Text is not [>= 'A' and <= 'Z', ..])
            return null;

        foreach (var message in CrashMessages)
        {
            if (line.Text.StartsWith(message, StringComparison.Ordinal))
                return new EventHeader(line.Text) { Level = TreeLevel.Critical, Confidence = Confidence.TimeAndLevel };
        }

        if (!ExceptionText.Starts(line.Text))
            return null;
        return new EventHeader(line.Text) { Level = TreeLevel.Error, Confidence = Confidence.Exception };
    }
}

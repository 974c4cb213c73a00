namespace DebugTree.Logs;

/// <summary>The runtime's crash messages and bare exceptions, which appear between a log's events.</summary>
internal sealed class CrashText : TextDialect
{
    private const string Unhandled = "Unhandled exception.";

    private static readonly string[] CrashMessages =
    [
        Unhandled, "Unhandled Exception:", "Process terminated.", "Process is terminating",
        "Fatal error.", "Stack overflow.", "Out of memory.",
    ];

    /// <summary>Finds the message for an unhandled exception, with its type, after the start of a line.</summary>
    public static int IndexInside(string text)
    {
        var index = text.IndexOf(Unhandled, StringComparison.Ordinal);
        return index > 0 && ExceptionText.Starts(text[(index + Unhandled.Length)..].TrimStart()) ? index : -1;
    }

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

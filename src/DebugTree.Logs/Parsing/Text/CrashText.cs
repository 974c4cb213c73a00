namespace DebugTree.Logs;

/// <summary>What comes between a log's events when things go worst: the runtime's last words, or a bare exception.</summary>
internal sealed class CrashText : TextDialect
{
    private static readonly string[] LastWords =
    [
        "Unhandled exception.", "Unhandled Exception:", "Process terminated.", "Process is terminating",
        "Fatal error.", "Stack overflow.", "Out of memory.",
    ];

    public override Head? ReadHead(in LogLine line)
    {
        if (line.Text is not [>= 'A' and <= 'Z', ..])
            return null;

        foreach (var words in LastWords)
        {
            if (line.Text.StartsWith(words, StringComparison.Ordinal))
                return new Head(line.Text) { Level = TreeLevel.Critical, Certainty = Certainty.TimeAndLevel };
        }

        if (!ExceptionText.Starts(line.Text))
            return null;
        return new Head(line.Text) { Level = TreeLevel.Error, Certainty = Certainty.Exception };
    }
}

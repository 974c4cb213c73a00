namespace DebugTree.Logs;

/// <summary>A text that must be OTLP: a request's body, or a collector's file with one on each line.</summary>
internal static class OtlpFile
{
    public static List<LogEntry> Read(TextReader input, LogSettings settings)
    {
        var text = LineReader.ReadAll(input);
        var skipped = new List<long>();
        var onlyOtlp = settings with { TextDialects = [], JsonDialects = [new OtlpJson()], Skipped = skipped.Add };
        var entries = new LogReader(onlyOtlp).Read(new StringReader(text)).ToList();
        if (entries.Count == 0 && skipped.Count > 0)
        {
            // If it is not JSON at all, this throws with the line of the syntax error.
            Json.ParseDocument(text).Dispose();
            throw new TreeReadException("It holds no OTLP traces: there is no \"resourceSpans\".", 1);
        }

        skipped.ForEach(number => settings.Skipped?.Invoke(number));
        return entries;
    }
}

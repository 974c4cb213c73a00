using System.Text.Json;

namespace DebugTree.Toolkit;

/// <summary>Finds the JSON events in a log as it really is: among banners, behind prefixes, wrapped by Docker, indented or cut.</summary>
internal static class JsonLogLines
{
    private const int MaxIndentedLines = 10_000;

    public static IEnumerable<LogEntry> Read(TextReader input, Func<JsonElement, LogEntry?> parse, Action<long>? skipped)
    {
        var (lines, indented) = (new LineReader(input), new List<string>());
        void SkipIndented()
        {
            for (var back = indented.Count; back > 0; back--)
                skipped?.Invoke(lines.Number - back);
            indented.Clear();
        }

        while (lines.Next() is { } line)
        {
            if (line.Length == 0)
                continue;

            // An indented event runs from a line with only its opening brace to one with only its closing one.
            if (indented.Count is > 0 and < MaxIndentedLines && line[0] is ' ' or '\t' or '}')
            {
                indented.Add(line);
                if (line == "}" && Parse(string.Concat(indented), parse) is { } whole)
                {
                    indented.Clear();
                    yield return whole;
                }

                continue;
            }

            SkipIndented();
            if (line == "{")
                indented.Add(line);
            else if (Parse(line, parse) is { } entry)
                yield return entry;
            else if (!string.IsNullOrWhiteSpace(line))
                skipped?.Invoke(lines.Number);
        }

        SkipIndented();
    }

    private static LogEntry? Parse(string line, Func<JsonElement, LogEntry?> parse, bool unwrap = true)
    {
        var start = line[0] == '{' ? 0 : line.IndexOf("{\"", StringComparison.Ordinal);
        if (start < 0 || line.AsSpan().TrimEnd() is not [.., '}'])
            return null;

        try
        {
            using var document = JsonDocument.Parse(line.AsMemory(start));
            return parse(document.RootElement) ?? (unwrap && document.RootElement.Member("log")?.Display() is { Length: > 0 } inner ? Parse(inner, parse, unwrap: false) : null);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            return null;
        }
    }
}

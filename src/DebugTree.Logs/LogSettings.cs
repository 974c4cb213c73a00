using System.Text.Json;

namespace DebugTree.Logs;

/// <summary>How to read one log.</summary>
internal sealed record LogSettings
{
    public TextDialect[] TextDialects { get; init; } = [];

    public JsonDialect[] JsonDialects { get; init; } = [];

    /// <summary>Whether nodes get their events' properties, which costs time.</summary>
    public bool WithProperties { get; init; }

    /// <summary>The property whose value makes one tree.</summary>
    public string? GroupBy { get; init; }

    /// <summary>Is told the number of each line that is no event.</summary>
    public Action<long>? Skipped { get; init; }

    /// <summary>Is told what the user should know, perhaps many times over.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>Settings for every JSON dialect. The instances are new, since ours are not all thread-safe.</summary>
    public static LogSettings ForJson()
    {
        var messages = new MessageRenderer();
        JsonDialect[] serilog = [new ClefJson(messages), new ClassicJson(messages)];
        return new() { JsonDialects = [.. serilog, new ConsoleJson(), new OtlpJson(), new EcsJson(), new NLogJson()] };
    }

    /// <summary>Settings for every dialect, the most specific first.</summary>
    /// <exception cref="FormatException">The Serilog output template is not valid.</exception>
    public static LogSettings ForAny(string? template = null)
    {
        TextDialect[] known =
        [
            new ConsoleText(), new SystemdText(), new SerilogText(), new NLogText(), new Log4NetText(),
            new CrashText(), new PlainText(),
        ];
        return ForJson() with { TextDialects = template is null ? known : [new TemplateText(template), .. known] };
    }

    /// <summary>Asks the text dialects in turn whether a line starts an event.</summary>
    public (TextDialect? Dialect, Head? Head) ReadHead(in LogLine line)
    {
        if (line.Text.Length == 0)
            return default;

        // log4net's %5level puts one space before INFO and WARN.
        var isPadded = line.Text is [' ', 'I' or 'W', >= 'A' and <= 'Z', ..];
        var unpadded = isPadded ? line with { Text = line.Text.Substring(1) } : line;
        var isIndented = unpadded.Text[0] is ' ' or '\t';
        foreach (var dialect in TextDialects)
        {
            if (isIndented && !dialect.MayBeIndented)
                continue;
            if (dialect.ReadHead(unpadded) is { } head)
                return (dialect, head);
        }

        return default;
    }

    /// <summary>Asks the JSON dialects in turn to read an object.</summary>
    public bool TryReadJson(JsonElement json, LogAuthor author, List<EventDraft> events)
    {
        foreach (var dialect in JsonDialects)
        {
            if (dialect.TryRead(json, author, events))
                return true;
        }

        return false;
    }
}

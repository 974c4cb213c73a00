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

    /// <summary>Whether the text may be no log, so that no event is looked for in the middle of a line.</summary>
    public bool IsSample { get; init; }

    /// <summary>Receives the number of each line that is not an event.</summary>
    public Action<long>? Skipped { get; init; }

    /// <summary>Receives the number of each line in which a whole JSON event follows a cut-off one.</summary>
    public Action<long>? Torn { get; init; }

    /// <summary>Receives the number of each line that seems to quote an error, but may be torn before it.</summary>
    public Action<long>? QuotedError { get; init; }

    /// <summary>Receives warnings, possibly the same one many times.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>Settings for every JSON dialect, with new instances, since some are not thread-safe.</summary>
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

    /// <summary>Tries each text dialect on a line, until one finds the start of an event.</summary>
    public EventStart? ReadHeader(in LogLine line)
    {
        if (line.Text.Length == 0)
            return null;

        // log4net's %5level puts one space before INFO and WARN.
        var isPadded = line.Text is [' ', 'I' or 'W', >= 'A' and <= 'Z', ..];
        var unpadded = isPadded ? line with { Text = line.Text.Substring(1) } : line;
        var isIndented = unpadded.Text[0] is ' ' or '\t';
        foreach (var dialect in TextDialects)
        {
            if (isIndented && !dialect.MayBeIndented)
                continue;
            if (dialect.ReadHeader(unpadded) is { } header)
                return new EventStart(dialect, header);
        }

        return null;
    }

    /// <summary>Tries each JSON dialect on an object, until one reads it.</summary>
    public bool TryReadJson(JsonElement json, LogProducer producer, List<LogEntryBuilder> events) =>
        Array.Exists(JsonDialects, dialect => dialect.TryRead(json, producer, events));
}

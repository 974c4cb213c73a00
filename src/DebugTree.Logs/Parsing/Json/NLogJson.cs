using System.Text.Json;

namespace DebugTree.Logs;

/// <summary>
/// NLog's JsonLayout, whose members each application names. It is any object with a time, a level and a message under
/// their usual names, and so covers many other formatters.
/// </summary>
internal sealed class NLogJson : JsonDialect
{
    private const int LongestName = 20;

    /// <summary>What a member is, by its name.</summary>
    private enum Part
    {
        Property,
        Time,
        Level,
        Message,
        Exception,
        Logger,
        Properties,
    }

    public override string HowToGetIds => "set includeScopeProperties to true on the JsonLayout";

    public override bool TryRead(JsonElement json, LogAuthor author, List<EventDraft> events)
    {
        var draft = new EventDraft(this, author) { Certainty = Certainty.TimeAndLevel };
        JsonElement? time = null;
        string? message = null;
        foreach (var member in json.EnumerateObject())
        {
            // An event's own {Message} or {Level} comes after the layout's, and is a property.
            var value = member.Value;
            switch (PartOf(member))
            {
                case Part.Time when time is null && HasTimeOfDay(value):
                    time = value;
                    break;
                case Part.Level when draft.Level is null && LogLevels.Of(value.Display().AsSpan().Trim()) is { } level:
                    draft.Level = level;
                    break;
                case Part.Message when message is null && value.ValueKind == JsonValueKind.String:
                    message = value.Text();
                    break;
                case Part.Exception when draft.Exception is null:
                    draft.Exception = ExceptionIn(value);
                    break;
                case Part.Logger:
                    draft.AddCategory(value.Display().AsSpan());
                    break;
                case Part.Properties when value.ValueKind == JsonValueKind.Object:
                    foreach (var property in value.EnumerateObject())
                        draft.AddProperty(property);
                    break;
                default:
                    draft.AddProperty(member);
                    break;
            }
        }

        // An empty attribute is left out, so an event that is only an exception has no message.
        message ??= draft.Exception?.Summary;
        if (time is null || draft.Level is null || message is null)
            return false;

        draft.Message = message;
        draft.SetTime(time.Value);
        events.Add(draft);
        return true;
    }

    // A row with only a date is data, such as a list of findings with their severities.
    private static bool HasTimeOfDay(JsonElement value)
    {
        const int LongestDate = 12;
        if (value.ValueKind != JsonValueKind.String)
            return value.ValueKind == JsonValueKind.Number;

        var text = value.Text();
        return text.Contains(':') || text.Length > LongestDate;
    }

    private static Part PartOf(JsonProperty member)
    {
        var name = member.Utf8Name();
        if (name.Length > LongestName)
            return Part.Property;

        Span<char> letters = stackalloc char[name.Length];
        var length = 0;
        foreach (var letter in name)
        {
            if (letter is not ((byte)'@' or (byte)'_' or (byte)'-'))
                letters[length++] = char.ToLowerInvariant((char)letter);
        }

        return letters.Slice(0, length) switch
        {
            "time" or "timestamp" or "ts" or "eventtime" or "logtime" or "timeutc" or "utctime" => Part.Time,
            "date" or "datetime" or "longdate" => Part.Time,
            "level" or "loglevel" or "severity" or "lvl" or "levelname" or "severitytext" => Part.Level,
            "message" or "msg" or "renderedmessage" or "formattedmessage" or "body" or "text" => Part.Message,
            "exception" or "exceptions" => Part.Exception,
            "logger" or "loggername" or "category" => Part.Logger,
            "properties" or "eventproperties" or "scopeproperties" => Part.Properties,
            "fields" or "context" or "attributes" => Part.Properties,
            _ => Part.Property,
        };
    }

    private static ExceptionInfo? WithInner(ExceptionInfo[] chain)
    {
        if (chain is not [var outer, ..])
            return null;

        var lines = chain.Skip(1).Select(static inner => $" ---> {inner}").Append(outer.Trace);
        return outer with { Trace = string.Join("\n", lines).TrimEnd() };
    }

    private static ExceptionInfo? ExceptionIn(JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Array)
            return WithInner([.. value.EnumerateArray().Select(ExceptionIn).OfType<ExceptionInfo>()]);
        if (value.ValueKind == JsonValueKind.String)
            return ExceptionText.FromParts(null, null, value.Text());
        if (value.ValueKind != JsonValueKind.Object)
            return null;

        string? Find(params string[] names) => value.EnumerateObject()
            .Where(static member => member.Value.ValueKind == JsonValueKind.String)
            .Where(member => names.Contains(member.Name, StringComparer.OrdinalIgnoreCase))
            .Select(static member => member.Value.Text())
            .FirstOrDefault();

        var type = Find("Type", "ClassName");
        var trace = Find("StackTrace", "StackTraceString");
        return ExceptionText.FromParts(type, Find("Message"), trace) ?? ExceptionText.Read(value.GetRawText());
    }
}

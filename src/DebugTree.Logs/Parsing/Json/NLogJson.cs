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
    private enum MemberRole
    {
        Property,
        Time,
        Level,
        Message,
        Exception,
        Logger,
        Properties,
    }

    public override string RequestIdAdvice => "set includeScopeProperties to true on the JsonLayout";

    public override bool TryRead(JsonElement json, LogProducer producer, List<LogEntryBuilder> events)
    {
        var builder = new LogEntryBuilder(new LogEntry(producer, this) { Confidence = Confidence.TimeAndLevel });
        JsonElement? time = null;
        string? message = null;
        JsonProperty? otherLevel = null;
        foreach (var member in json.EnumerateObject())
        {
            // An event's own {Message} or {Level} comes after the layout's, and is a property.
            var value = member.Value;
            switch (RoleOf(member))
            {
                case MemberRole.Time when time is null && HasTimeOfDay(value):
                    time = value;
                    break;
                case MemberRole.Level when builder.Level is null && NamedLevel(value, otherLevel) is { } level:
                    builder.Level = level;
                    break;
                case MemberRole.Level when builder.Level is null && otherLevel is null && MayBeLevel(value):
                    otherLevel = member;
                    break;
                case MemberRole.Message when message is null && value.ValueKind == JsonValueKind.String:
                    message = value.Text();
                    break;
                case MemberRole.Exception when builder.Exception is null:
                    builder.Exception = ExceptionIn(value);
                    break;
                case MemberRole.Logger:
                    builder.AddCategory(value.Display());
                    break;
                case MemberRole.Properties when value.ValueKind == JsonValueKind.Object:
                    builder.AddProperties(value);
                    break;
                default:
                    builder.AddProperty(member);
                    break;
            }
        }

        // An empty attribute is left out, so an event that is only an exception has no message.
        message ??= builder.Exception?.Summary;
        if (time is null || message is null || (builder.Level is null && otherLevel is null))
            return false;

        if (otherLevel is { } other)
            ReadOtherLevel(other, builder);
        builder.Message = message;
        builder.SetTime(time.Value);
        events.Add(builder);
        return true;
    }

    // An event's own property may be named like a level too, so it cannot lower the number before it.
    private static TreeLevel? NamedLevel(JsonElement value, JsonProperty? earlier)
    {
        var named = LogLevels.Of(LevelText(value));
        var numbered = earlier is { } member ? LogLevels.OfNumber(LevelText(member.Value)) : null;
        return named < numbered ? null : named;
    }

    private static string LevelText(JsonElement value) => value.Display().Trim();

    private static bool MayBeLevel(JsonElement value) =>
        value.ValueKind is JsonValueKind.String or JsonValueKind.Number && !string.IsNullOrWhiteSpace(value.Display());

    // A name may raise a number's level, since 40 is a warning for pino and an error for Python.
    private static void ReadOtherLevel(JsonProperty member, LogEntryBuilder builder)
    {
        if (builder.Level is not null)
        {
            builder.AddProperty(member);
            return;
        }

        builder.Level = LogLevels.OfNumber(LevelText(member.Value));
        if (builder.Level is not null)
            return;

        builder.SetLevel(member.Value.Display());

        // A row of data may have a severity, or a level that is a number. Such objects alone make no log.
        var isNamedLevel = member.Name.Contains("level", StringComparison.OrdinalIgnoreCase);
        if (!isNamedLevel || member.Value.ValueKind == JsonValueKind.Number)
            builder.Entry.Confidence = Confidence.Time;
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

    private static MemberRole RoleOf(JsonProperty member)
    {
        var name = member.Utf8Name();
        if (name.Length > LongestName)
            return MemberRole.Property;

        Span<char> letters = stackalloc char[name.Length];
        var length = 0;
        foreach (var letter in name)
        {
            if (letter is not ((byte)'@' or (byte)'_' or (byte)'-'))
                letters[length++] = char.ToLowerInvariant((char)letter);
        }

        return letters.Slice(0, length) switch
        {
            "time" or "timestamp" or "ts" or "eventtime" or "logtime" or "timeutc" or "utctime" => MemberRole.Time,
            "date" or "datetime" or "longdate" => MemberRole.Time,
            "level" or "loglevel" or "severity" or "lvl" or "levelname" or "severitytext" => MemberRole.Level,
            "message" or "msg" or "renderedmessage" or "formattedmessage" or "body" or "text" => MemberRole.Message,
            "exception" or "exceptions" or "err" => MemberRole.Exception,
            "logger" or "loggername" or "category" => MemberRole.Logger,
            "properties" or "eventproperties" or "scopeproperties" => MemberRole.Properties,
            "fields" or "context" or "attributes" => MemberRole.Properties,
            _ => MemberRole.Property,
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

        var type = Find("Type", "ClassName", "Name");
        var trace = Find("StackTrace", "StackTraceString", "Stack");
        return ExceptionText.FromParts(type, Find("Message"), trace) ?? ExceptionText.Read(value.GetRawText());
    }
}

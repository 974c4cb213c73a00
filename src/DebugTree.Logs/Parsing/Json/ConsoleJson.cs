using System.Text.Json;

namespace DebugTree.Logs;

/// <summary>Microsoft's JSON console format.</summary>
internal sealed class ConsoleJson : JsonDialect
{
    public override string RequestIdAdvice => ConsoleScopes.RequestIdAdvice;

    public override bool TryRead(JsonElement json, LogProducer producer, List<LogEntryBuilder> events)
    {
        if (!json.TryGetProperty("LogLevel"u8, out var level) || level.ValueKind != JsonValueKind.String)
            return false;

        var message = json.TextOf("Message"u8);
        var hasCategory = json.TryGetProperty("Category"u8, out _);
        if (!hasCategory && (message is null || LogLevels.Of(level.Text()) is null))
            return false;

        var builder = new LogEntryBuilder(new LogEntry(producer, this)) { Message = message ?? "" };
        builder.SetLevel(level.Text());
        if (json.TryGetProperty("Timestamp"u8, out var time))
            builder.SetTime(time);
        if (json.TextOf("Exception"u8) is { } exception)
            builder.Exception = ExceptionText.Read(ExceptionText.Unflatten(exception));
        if (builder.WantsProperties)
            ReadProperties(json, builder);
        if (json.TryGetProperty("Scopes"u8, out var scopes) && scopes.ValueKind == JsonValueKind.Array)
            ReadScopes(scopes, builder);

        events.Add(builder);
        return true;
    }

    private static void ReadProperties(JsonElement json, LogEntryBuilder builder)
    {
        foreach (var member in json.Members("State"))
        {
            var name = member.Name;
            var isMessageAgain = name == "Message" && member.Value.Display() == builder.Message;
            if (!isMessageAgain && name != "{OriginalFormat}")
                builder.AddProperty(name, member.Value.ToValue());
        }

        builder.AddProperty("Category", json.TextOf("Category"u8));
    }

    private static void ReadScopes(JsonElement scopes, LogEntryBuilder builder)
    {
        var followsActivity = false;
        foreach (var scope in scopes.EnumerateArray())
        {
            if (scope.ValueKind != JsonValueKind.Object)
            {
                // Of a dictionary whose values are not objects, the formatter writes only the name of its type.
                var label = scope.Display();
                builder.Entry.AddScope(IsTypeName(label) ? "(dictionary)" : label);
                followsActivity = false;
                continue;
            }

            foreach (var member in builder.WantsGroupValue ? Values(scope) : [])
                builder.OfferGroupValue(member.Name, member.Value.ToValue());

            var text = TextOf(scope);
            var isActivity = TryReadActivity(scope, text, builder.Entry);
            if (isActivity || TryReadServersScope(scope, text, builder.Entry))
            {
                followsActivity = isActivity;
                continue;
            }

            followsActivity = followsActivity && IsTagsOrBaggage(scope, text);
            if (!followsActivity)
                builder.Entry.AddScope(LabelOf(scope, text));
            else if (builder.WantsProperties)
                AddTags(scope, builder);
        }
    }

    private static void AddTags(JsonElement scope, LogEntryBuilder builder)
    {
        foreach (var tag in Values(scope))
            builder.AddProperty(tag.Name, tag.Value.ToValue());
    }

    private static string LabelOf(JsonElement scope, string text) =>
        text.Length == 0 || IsTypeName(text) ? KnownProperties.LabelOf(Values(scope)) : text;

    // A scope with a {Message} hole has two members of that name, and its own text is the first.
    private static string TextOf(JsonElement scope)
    {
        foreach (var member in scope.EnumerateObject())
        {
            if (member.NameEquals("Message"u8))
                return member.Value.ValueKind == JsonValueKind.Null ? "" : member.Value.Display();
        }

        return "";
    }

    private static bool TryReadActivity(JsonElement scope, string text, LogEntry entry)
    {
        if (!text.AsSpan().StartsWith("SpanId:") && !text.AsSpan().StartsWith("TraceId:"))
            return false;

        entry.TraceId = scope.TextOf("TraceId"u8);
        entry.SpanId = scope.TextOf("SpanId"u8);
        entry.ParentSpanId = scope.TextOf("ParentId"u8);
        return true;
    }

    private static bool TryReadServersScope(JsonElement scope, string text, LogEntry entry)
    {
        if (text.StartsWith("ConnectionId:", StringComparison.Ordinal))
            return true;
        if (!text.StartsWith("RequestPath:", StringComparison.Ordinal) || scope.TextOf("RequestId"u8) is not { } id)
            return false;

        entry.RequestId = id;
        entry.RequestPath = scope.TextOf("RequestPath"u8);
        return true;
    }

    // Their text is "key:value, key:value", and unlike a user's scope they have no template.
    private static bool IsTagsOrBaggage(JsonElement scope, string text)
    {
        if (scope.TryGetProperty("{OriginalFormat}"u8, out _))
            return false;

        var firstKey = Values(scope).Select(static member => member.Name).FirstOrDefault();
        if (firstKey is null)
            return text.Length == 0;
        return text.StartsWith(firstKey + ":", StringComparison.Ordinal)
            || text.StartsWith("System.Diagnostics.", StringComparison.Ordinal);
    }

    private static IEnumerable<JsonProperty> Values(JsonElement scope) =>
        scope.EnumerateObject().Where(static member => member.Name is not ("Message" or "{OriginalFormat}"));

    private static bool IsTypeName(string text) => text.StartsWith("System.Collections.", StringComparison.Ordinal);
}

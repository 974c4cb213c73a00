using System.Text.Json;

namespace DebugTree.Logs;

/// <summary>Microsoft's JSON console format.</summary>
internal sealed class ConsoleJson : JsonDialect
{
    public override string HowToGetIds => ConsoleScopes.HowToGetIds;

    public override bool TryRead(JsonElement json, LogAuthor author, List<EventDraft> events)
    {
        if (!json.TryGetProperty("LogLevel"u8, out var level) || level.ValueKind != JsonValueKind.String)
            return false;

        var message = json.TextOf("Message"u8);
        var hasCategory = json.TryGetProperty("Category"u8, out _);
        if (!hasCategory && (message is null || LogLevels.Of(level.Text().AsSpan()) is null))
            return false;

        var draft = new EventDraft(this, author) { Message = message ?? "" };
        draft.SetLevel(level.Text());
        if (json.TryGetProperty("Timestamp"u8, out var time))
            draft.SetTime(time);
        if (json.TextOf("Exception"u8) is { } exception)
            draft.Exception = ExceptionText.Read(ExceptionText.Unflatten(exception));
        if (draft.WantsProperties)
            ReadProperties(json, draft);
        if (json.TryGetProperty("Scopes"u8, out var scopes) && scopes.ValueKind == JsonValueKind.Array)
            ReadScopes(scopes, draft);

        events.Add(draft);
        return true;
    }

    private static void ReadProperties(JsonElement json, EventDraft draft)
    {
        foreach (var member in json.Members("State"))
        {
            var name = member.Name;
            var isMessageAgain = name == "Message" && member.Value.Display() == draft.Message;
            if (!isMessageAgain && name != "{OriginalFormat}")
                draft.AddProperty(name, member.Value.ToValue());
        }

        draft.AddProperty("Category", json.TextOf("Category"u8));
    }

    private static void ReadScopes(JsonElement scopes, EventDraft draft)
    {
        var followsActivity = false;
        foreach (var scope in scopes.EnumerateArray())
        {
            if (scope.ValueKind != JsonValueKind.Object)
            {
                // Of a dictionary whose values are not objects, the formatter writes only the name of its type.
                var label = scope.Display();
                draft.Place.AddScope(IsTypeName(label) ? "(dictionary)" : label);
                followsActivity = false;
                continue;
            }

            if (draft.WantsGroupValue)
                OfferGroupValues(scope, draft);

            var text = TextOf(scope);
            if (TryReadActivity(scope, text, draft.Place))
            {
                followsActivity = true;
                continue;
            }

            if (TryReadServersScope(scope, text, draft.Place))
            {
                followsActivity = false;
                continue;
            }

            followsActivity = followsActivity && IsTagsOrBaggage(scope, text);
            if (!followsActivity)
                draft.Place.AddScope(LabelOf(scope, text));
        }
    }

    private static string LabelOf(JsonElement scope, string text) =>
        text.Length == 0 || IsTypeName(text) ? EventPlace.LabelOf(Values(scope)) : text;

    private static void OfferGroupValues(JsonElement scope, EventDraft draft)
    {
        foreach (var member in Values(scope))
            draft.OfferGroupValue(member.Name, member.Value.ToValue());
    }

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

    private static bool TryReadActivity(JsonElement scope, string text, EventPlace place)
    {
        if (!text.StartsWith("SpanId:", StringComparison.Ordinal) && !text.StartsWith("TraceId:", StringComparison.Ordinal))
            return false;

        place.TraceId = scope.TextOf("TraceId"u8);
        place.SpanId = scope.TextOf("SpanId"u8);
        place.ParentSpanId = scope.TextOf("ParentId"u8);
        return true;
    }

    private static bool TryReadServersScope(JsonElement scope, string text, EventPlace place)
    {
        if (text.StartsWith("ConnectionId:", StringComparison.Ordinal))
            return true;
        if (!text.StartsWith("RequestPath:", StringComparison.Ordinal) || scope.TextOf("RequestId"u8) is not { } id)
            return false;

        place.RequestId = id;
        place.RequestPath = scope.TextOf("RequestPath"u8);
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

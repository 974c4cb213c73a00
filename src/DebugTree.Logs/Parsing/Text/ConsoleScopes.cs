namespace DebugTree.Logs;

/// <summary>The scopes of Microsoft's text formats, each after <c>=&gt;</c>. The framework's give ids, and the others nest.</summary>
internal static class ConsoleScopes
{
    public const string HowToGetIds = "set IncludeScopes to true in the console formatter's options";

    private const string Arrow = " => ";

    // The keys of the framework's own scopes.
    private static readonly string[] Keys =
    [
        "SpanId:", "TraceId:", "ParentId:", "TraceState:", "TraceFlags:",
        "ConnectionId:", "RequestPath:", "RequestId:", "CorrelationId:",
    ];

    /// <summary>Reads a line that holds only scopes.</summary>
    public static void Read(string line, EventDraft draft)
    {
        var cursor = new Cursor(line.TrimEnd());
        while (cursor.Take("=> "))
        {
            if (TakeFrameworkScope(ref cursor, draft.Place))
                continue;

            AddScope(cursor.TakeUntil(Arrow).ToString(), draft);
            cursor.Take(' ');
        }
    }

    /// <summary>
    /// Reads the scopes that start a one-line event. Only a space parts the last from the message, and a message can
    /// hold arrows too, so this stops at the first scope whose shape is not the framework's.
    /// </summary>
    /// <returns>The rest of the line.</returns>
    public static string TakeFromLine(string line, EventDraft draft)
    {
        var cursor = new Cursor(line);
        cursor.SkipBlanks();
        while (cursor.Take("=> "))
        {
            if (TakeFrameworkScope(ref cursor, draft.Place))
                continue;

            var length = LengthOfKnownScope(cursor);
            if (length == 0)
                break;

            AddScope(cursor.TakeCharacters(length).ToString(), draft);
            cursor.Take(' ');
        }

        return cursor.Rest.ToString();
    }

    private static void AddScope(string label, EventDraft draft)
    {
        draft.Place.AddScope(label);
        if (!draft.WantsGroupValue)
            return;

        foreach (var pair in label.Replace(": ", ":").Split(' ', ','))
        {
            if (pair.Split([':', '='], 2) is [var name, var value])
                draft.OfferGroupValue(name, value);
        }
    }

    /// <summary>Takes the scope of an activity, a connection or a request, which are runs of <c>Key:value</c>.</summary>
    private static bool TakeFrameworkScope(ref Cursor cursor, EventPlace place)
    {
        if (!StartsFrameworkScope(cursor))
            return false;

        // A key that comes again is the start of the message.
        var seen = new List<string>();
        while (KeyAt(cursor) is { } key && !seen.Contains(key))
        {
            seen.Add(key);
            cursor.Take(key);
            Set(place, key, cursor.TakeUntil(' ').TrimEnd(','));
            cursor.Take(' ');
        }

        if (!seen.Contains("ConnectionId:") && !seen.Contains("RequestPath:"))
            SkipTagsAndBaggage(ref cursor);
        return true;
    }

    private static bool StartsFrameworkScope(Cursor cursor)
    {
        var key = KeyAt(cursor);
        var hasValue = cursor.TakeUntil(' ').Length > key?.Length;
        return key switch
        {
            "SpanId:" or "TraceId:" or "ConnectionId:" => hasValue,
            "RequestPath:" => cursor.Sees(" RequestId:"),
            "RequestId:" => cursor.Sees(" RequestPath:"),
            _ => false,
        };
    }

    private static string? KeyAt(Cursor cursor) => Array.Find(Keys, key => cursor.Sees(key));

    private static void Set(EventPlace place, string key, ReadOnlySpan<char> value)
    {
        if (value.IsEmpty)
            return;

        if (key == "SpanId:")
            place.SpanId = value.ToString();
        else if (key == "TraceId:")
            place.TraceId = value.ToString();
        else if (key == "ParentId:")
            place.ParentSpanId = value.ToString();
        else if (key == "RequestPath:")
            place.RequestPath ??= value.ToString();
        else if (key == "RequestId:")
            place.RequestId ??= value.ToString();
    }

    // Each is one scope of "key:value, key:value" after the activity's. A user's scope can look so too, but it never
    // comes before the server's, and seldom has a dot in its key.
    private static void SkipTagsAndBaggage(ref Cursor cursor)
    {
        var ahead = cursor;
        for (var i = 0; i < 2 && ahead.Take("=> ") && !StartsFrameworkScope(ahead); i++)
        {
            var scope = ahead.TakeUntil(Arrow);
            var colon = scope.IndexOfAny(':', ' ');
            if (colon <= 0 || scope[colon] != ':')
                return;

            // With no arrow after it, a space that follows no comma is where a message may start.
            var mayHoldMessage = ahead.IsAtEnd && scope.ToString().Replace(", ", "").Contains(' ');
            ahead.Take(' ');
            var next = ahead;
            var isBeforeServers = next.Take("=> ") && StartsFrameworkScope(next);
            var hasDottedKey = scope.Slice(0, colon).IndexOf('.') > 0;
            if (isBeforeServers || (hasDottedKey && !mayHoldMessage))
                cursor = ahead;
        }
    }

    // MVC's is "Shop.OrdersController.Get (Shop)", and HttpClient's "HTTP GET http://stock/7".
    private static int LengthOfKnownScope(Cursor cursor)
    {
        var start = cursor.Position;
        var first = cursor.TakeUntil(' ');
        cursor.Take(' ');
        var second = cursor.TakeUntil(' ');
        if (first.IndexOf('.') > 0 && second is ['(', _, .., ')'])
            return cursor.Position - start;

        var isClients = first is "HTTP" && cursor.Take(" http") && !cursor.TakeUntil(' ').IsEmpty;
        return isClients ? cursor.Position - start : 0;
    }
}

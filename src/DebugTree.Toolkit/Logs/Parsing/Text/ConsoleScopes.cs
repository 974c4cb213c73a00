namespace DebugTree.Toolkit;

/// <summary>The scopes of Microsoft's text formats, each after <c>=&gt;</c>. The framework's give ids, and the others nest.</summary>
internal static class ConsoleScopes
{
    public const string HowToGetIds = "set IncludeScopes to true in the console formatter's options";

    private const string Arrow = " => ";

    /// <summary>The keys of the framework's scopes.</summary>
    [Flags]
    private enum Keys
    {
        None = 0,
        SpanId = 1,
        TraceId = 2,
        ParentId = 4,
        TraceState = 8,
        TraceFlags = 16,
        ConnectionId = 32,
        RequestPath = 64,
        RequestId = 128,
        CorrelationId = 256,
    }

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

        var seen = Keys.None;
        while (true)
        {
            var ahead = cursor;
            var key = TakeKey(ref ahead);
            if (key == Keys.None || (seen & key) != 0)
                break;

            seen |= key;
            Set(place, key, ahead.TakeUntil(' ').TrimEnd(','));
            ahead.Take(' ');
            cursor = ahead;
        }

        if ((seen & (Keys.ConnectionId | Keys.RequestPath)) == 0)
            SkipTagsAndBaggage(ref cursor);
        return true;
    }

    private static bool StartsFrameworkScope(Cursor cursor)
    {
        var key = TakeKey(ref cursor);
        var hasValue = !cursor.TakeUntil(' ').IsEmpty;
        return key switch
        {
            Keys.SpanId or Keys.TraceId or Keys.ConnectionId => hasValue,
            Keys.RequestPath => cursor.Sees(" RequestId:"),
            Keys.RequestId => cursor.Sees(" RequestPath:"),
            _ => false,
        };
    }

    private static Keys TakeKey(ref Cursor cursor)
    {
        var key = cursor.TakeLetters() switch
        {
            "SpanId" => Keys.SpanId,
            "TraceId" => Keys.TraceId,
            "ParentId" => Keys.ParentId,
            "TraceState" => Keys.TraceState,
            "TraceFlags" => Keys.TraceFlags,
            "ConnectionId" => Keys.ConnectionId,
            "RequestPath" => Keys.RequestPath,
            "RequestId" => Keys.RequestId,
            "CorrelationId" => Keys.CorrelationId,
            _ => Keys.None,
        };
        return cursor.Take(':') ? key : Keys.None;
    }

    private static void Set(EventPlace place, Keys key, ReadOnlySpan<char> value)
    {
        if (value.IsEmpty)
            return;

        switch (key)
        {
            case Keys.SpanId:
                place.SpanId = value.ToString();
                break;
            case Keys.TraceId:
                place.TraceId = value.ToString();
                break;
            case Keys.ParentId:
                place.ParentSpanId = value.ToString();
                break;
            case Keys.RequestPath:
                place.RequestPath ??= value.ToString();
                break;
            case Keys.RequestId:
                place.RequestId ??= value.ToString();
                break;
        }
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

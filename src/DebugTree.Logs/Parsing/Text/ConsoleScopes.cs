using System.Text.RegularExpressions;

namespace DebugTree.Logs;

/// <summary>Parses the scopes of Microsoft's text formats. The framework's give ids, and others nest.</summary>
internal static partial class ConsoleScopes
{
    public const string RequestIdAdvice = "set IncludeScopes to true in the console formatter's options";

    private const string Arrow = " => ";

    // The keys of the framework's own scopes.
    private static readonly string[] Keys =
    [
        "SpanId:", "TraceId:", "ParentId:", "TraceState:", "TraceFlags:",
        "ConnectionId:", "RequestPath:", "RequestId:", "CorrelationId:",
    ];

    /// <summary>
    /// Reads the scopes at the start of a line. If a message follows, only a space separates it from the last scope,
    /// and it can hold arrows too, so reading stops at the first scope that is not of a known form.
    /// </summary>
    /// <returns>The rest of the line.</returns>
    public static string Take(string line, LogEntryBuilder builder, bool hasMessage = true)
    {
        var cursor = new Cursor(line);
        cursor.SkipBlanks();
        while (cursor.Take("=> "))
        {
            if (TakeFrameworkScope(ref cursor, builder))
                continue;

            var scope = hasMessage ? cursor.Take(KnownScope()) : cursor.TakeUntil(Arrow);
            if (scope.IsEmpty && hasMessage)
                break;

            AddScope(scope.ToString(), builder);
            cursor.Take(' ');
        }

        return cursor.Rest.ToString();
    }

    private static void AddScope(string label, LogEntryBuilder builder)
    {
        builder.Entry.AddScope(label);
        if (!builder.WantsGroupValue)
            return;

        foreach (var pair in label.Replace(": ", ":").Split(' ', ','))
        {
            if (pair.Split([':', '='], 2) is [var name, var value])
                builder.OfferGroupValue(name, value);
        }
    }

    /// <summary>Takes the scope of an activity, a connection or a request: a run of <c>Key:value</c>.</summary>
    private static bool TakeFrameworkScope(ref Cursor cursor, LogEntryBuilder builder)
    {
        if (!StartsFrameworkScope(cursor))
            return false;

        // A key that comes again is the start of the message.
        var start = cursor;
        while (KeyAt(cursor) is { } key && start.Rest[..(cursor.Position - start.Position)].IndexOf(key) < 0)
        {
            cursor.Take(key);
            Set(builder.Entry, key, cursor.TakeUntil(' ').TrimEnd(','));
            cursor.Take(' ');
        }

        if (KeyAt(start) is "SpanId:" or "TraceId:")
            TakeTagsAndBaggage(ref cursor, builder);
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

    private static string? KeyAt(Cursor cursor)
    {
        foreach (var key in Keys)
        {
            if (cursor.Sees(key))
                return key;
        }

        return null;
    }

    private static void Set(LogEntry entry, string key, ReadOnlySpan<char> value)
    {
        if (value.IsEmpty)
            return;

        if (key == "SpanId:")
            entry.SpanId = value.ToString();
        else if (key == "TraceId:")
            entry.TraceId = value.ToString();
        else if (key == "ParentId:")
            entry.ParentSpanId = value.ToString();
        else if (key == "RequestPath:")
            entry.RequestPath ??= value.ToString();
        else if (key == "RequestId:")
            entry.RequestId ??= value.ToString();
    }

    // Each is one scope of "key:value, key:value" after the activity's.
    private static void TakeTagsAndBaggage(ref Cursor cursor, LogEntryBuilder builder)
    {
        var start = cursor;
        SkipTagsAndBaggage(ref cursor);
        if (!builder.WantsProperties)
            return;

        var scopes = start.Rest[..(cursor.Position - start.Position)].ToString();
        foreach (var tag in scopes.Split(["=> ", ", "], StringSplitOptions.TrimEntries))
        {
            if (tag.Split(':', 2) is [var name, var value])
                builder.AddProperty(name, value);
        }
    }

    // A user's scope can look the same, but it never comes before the server's, and seldom has a dot in its key.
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
    [GeneratedRegex(@"\A(?:[^ .]+\.[^ ]* \([^ ]+\)(?![^ ])|HTTP [^ ]* http[^ ]+)")]
    private static partial Regex KnownScope();
}

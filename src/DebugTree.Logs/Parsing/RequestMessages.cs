using System.Globalization;
using static DebugTree.Logs.RequestReport;

namespace DebugTree.Logs;

/// <summary>Recognises the messages that report on a request.</summary>
internal static class RequestMessages
{
    // A layout may put a category or an id before the message.
    private const int LongestLead = 200;

    public static RequestReport? Read(string message)
    {
        var isAboutRequest = message.Contains("Request ");
        if (isAboutRequest && WordsAfter(message, "Request starting ") is { } starting)
            return Starting(starting);
        if (isAboutRequest && WordsAfter(message, "Request finished ") is { } finished)
            return Finished(finished);
        if (message.Contains(" responded ") && WordsAfter(message, "HTTP ") is { } responded)
            return Responded(responded);

        return IsHttpLogging(message) ? Described(message) : null;
    }

    public static TimeSpan? Milliseconds(string? number)
    {
        var withPoint = number?.Replace(',', '.');
        if (!double.TryParse(withPoint, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var milliseconds))
            return null;
        if (milliseconds is not (>= 0 and < 1e11))
            return null;
        return TimeSpan.FromTicks((long)Math.Round(milliseconds * TimeSpan.TicksPerMillisecond));
    }

    public static int? StatusCode(string? word)
    {
        if (word?.Length != 3 || !int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var status))
            return null;
        return status >= 100 ? status : null;
    }

    private static bool IsHttpLogging(string message)
    {
        if (message is not ['R', ..])
            return false;

        var firstLine = new Cursor(message).TakeUntil('\n').TrimEnd();
        return firstLine is "Request:" or "Response:" or "Request and Response:";
    }

    /// <returns>The words that follow a phrase on its line, without the quotes that Serilog may put round them.</returns>
    private static string[]? WordsAfter(string message, string phrase)
    {
        const int MaxWords = 32;
        var start = message.AsSpan(0, Math.Min(message.Length, LongestLead)).IndexOf(phrase);
        if (start < 0)
            return null;

        var cursor = new Cursor(message) { Position = start + phrase.Length };
        var unquoted = cursor.TakeUntil('\n').ToString().Replace("\"", "");
        return unquoted.Split([' '], MaxWords, StringSplitOptions.RemoveEmptyEntries);
    }

    // HTTP/1.1 GET http://host/path?query - - -
    private static RequestReport? Starting(string[] words)
    {
        if (words is not [var protocol, var method, var url, ..] || !IsProtocol(protocol))
            return null;
        return new(Kinds.Starting) { Method = method, Path = PathOf(url) };
    }

    private static RequestReport? Finished(string[] words)
    {
        // Before .NET 5: in 12.3ms 200 text/html
        if (words is ["in", var time, var code, ..] && Elapsed(time) is { } duration)
            return new(Kinds.Finished) { Status = StatusCode(code.Split('|')[0]), Duration = duration };

        // HTTP/1.1 GET http://host/path - 200 5 text/plain 12.3ms. Before .NET 8, the request's type and length follow its URL.
        if (words is not [var protocol, var method, var url, ..] || !IsProtocol(protocol))
            return null;

        var report = new RequestReport(Kinds.Finished) { Method = method, Path = PathOf(url) };
        int? status = null;
        for (var i = 3; i < words.Length; i++)
        {
            if (Elapsed(words[i]) is { } elapsed)
                return report with { Status = status, Duration = elapsed };
            if (words[i - 1] == "-")
                status = StatusCode(words[i]) ?? status;
        }

        return report with { Status = status };
    }

    // GET /path responded 200 in 12.3 ms
    private static RequestReport? Responded(string[] words)
    {
        var verb = Array.IndexOf(words, "responded");
        if (verb < 2 || words[1][0] != '/' || StatusCode(words.ElementAtOrDefault(verb + 1)) is not { } status)
            return null;

        var duration = words.AsSpan(verb + 2) switch
        {
            ["in", var number, ['m', 's', ..], ..] => Milliseconds(number),
            ["in", var time, ..] => Elapsed(time),
            _ => null,
        };
        var path = PathOf(string.Join(" ", words, 1, verb - 1));
        return new(Kinds.Responded) { Method = words[0], Path = path, Status = status, Duration = duration };
    }

    // A line for each field, as in "StatusCode: 200".
    private static RequestReport? Described(string message)
    {
        string? Field(string name)
        {
            var key = $"\n{name}: ";
            var start = message.IndexOf(key, StringComparison.Ordinal);
            if (start < 0)
                return null;

            var cursor = new Cursor(message) { Position = start + key.Length };
            return cursor.TakeUntil('\n').Trim().ToString();
        }

        var report = new RequestReport(Kinds.Described)
        {
            Method = Field("Method"),
            Status = StatusCode(Field("StatusCode")),
            Duration = Milliseconds(Field("Duration")),
        };
        return report is { Method: null, Status: null } ? null : report;
    }

    private static bool IsProtocol(string word) => word.StartsWith("HTTP/", StringComparison.Ordinal);

    private static TimeSpan? Elapsed(string word)
    {
        if (!char.IsAsciiDigit(word[0]))
            return null;

        var unitStart = word.IndexOf("ms", StringComparison.Ordinal);
        return unitStart < 0 ? null : Milliseconds(word.Substring(0, unitStart));
    }

    private static string PathOf(string url)
    {
        var cursor = new Cursor(url);
        if (cursor.Take("http://") || cursor.Take("https://"))
            cursor.TakeUntil('/');

        var path = cursor.TakeUntil('?');
        return path.IsEmpty ? "/" : path.ToString();
    }
}

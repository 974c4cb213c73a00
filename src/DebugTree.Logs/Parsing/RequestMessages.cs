using System.Globalization;
using System.Text.RegularExpressions;
using static DebugTree.Logs.RequestReport;

namespace DebugTree.Logs;

/// <summary>Parses the messages in which ASP.NET Core and Serilog report on a request.</summary>
internal static class RequestMessages
{
    // A layout may put a category or an id before the message.
    private const int LongestPrefix = 200;

    public static RequestReport? Read(string message)
    {
        var isAboutRequest = message.Contains("Request ");
        if (isAboutRequest && WordsAfter(message, "Request starting ") is { } starting)
            return ReadRequestLine(Kinds.Starting, starting);
        if (isAboutRequest && WordsAfter(message, "Request finished ") is { } finished)
            return ReadFinished(finished);
        if (message.Contains(" responded ") && WordsAfter(message, "HTTP ") is { } responded)
            return ReadResponded(responded);

        var title = message is ['R', ..] ? new Cursor(message).TakeUntil('\n').TrimEnd() : [];
        return title is "Request:" or "Response:" or "Request and Response:" ? ReadHttpLogging(message) : null;
    }

    public static RequestReport Report(Kinds kind, string? method, string? status, string? milliseconds) =>
        new(kind) { Method = method is "" ? null : method, Status = ToStatus(status), Duration = ToTime(milliseconds) };

    private static int? ToStatus(string? word) =>
        word is [>= '1' and <= '9', _, _] && int.TryParse(word, out var status) ? status : null;

    private static TimeSpan? ToTime(string? milliseconds)
    {
        var text = milliseconds?.Replace(',', '.');
        var isNumber = double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var ms);
        return isNumber && ms is >= 0 and < 1e11 ? new((long)Math.Round(ms * TimeSpan.TicksPerMillisecond)) : null;
    }

    // The number of a word such as "12.3ms".
    private static string? MillisecondsIn(string word) =>
        char.IsAsciiDigit(word[0]) && word.Split("ms") is [var number, _, ..] ? number : null;

    /// <returns>The words after a phrase on its line, without the quotes that Serilog may put round them.</returns>
    private static string[]? WordsAfter(string message, string phrase)
    {
        const int MaxWords = 32;
        var start = message.AsSpan(0, Math.Min(message.Length, LongestPrefix)).IndexOf(phrase);
        if (start < 0)
            return null;

        var rest = new Cursor(message) { Position = start + phrase.Length }.TakeUntil('\n');
        return rest.ToString().Replace("\"", "").Split(' ', MaxWords, StringSplitOptions.RemoveEmptyEntries);
    }

    // HTTP/1.1 GET http://host/path?query - - -
    private static RequestReport? ReadRequestLine(Kinds kind, string[] words) =>
        words is [['H', 'T', 'T', 'P', '/', ..], var method, var url, ..]
            ? new(kind) { Method = method, Path = PathOf(url) }
            : null;

    private static RequestReport? ReadFinished(string[] words)
    {
        // Before .NET 5: in 12.3ms 200 text/html
        if (words is ["in", var time, var code, ..] && MillisecondsIn(time) is { } milliseconds)
            return Report(Kinds.Finished, method: null, code.Split('|')[0], milliseconds);

        // HTTP/1.1 GET http://host/path - 200 5 text/plain 12.3ms
        // Before .NET 8, the request's type and length follow its URL, so the status is the last one after a dash.
        int? status = null;
        TimeSpan? duration = null;
        for (var i = 3; i < words.Length && duration is null; i++)
        {
            duration = ToTime(MillisecondsIn(words[i]));
            if (words[i - 1] == "-")
                status = ToStatus(words[i]) ?? status;
        }

        var report = ReadRequestLine(Kinds.Finished, words);
        return report is null ? null : report with { Status = status, Duration = duration };
    }

    // GET /path responded 200 in 12.3 ms
    private static RequestReport? ReadResponded(string[] words)
    {
        var verb = Array.IndexOf(words, "responded");
        if (verb < 2 || words[1][0] != '/' || ToStatus(words.ElementAtOrDefault(verb + 1)) is null)
            return null;

        var milliseconds = words.AsSpan(verb + 2) switch
        {
            ["in", var number, ['m', 's', ..], ..] => number,
            ["in", var time, ..] => MillisecondsIn(time),
            _ => null,
        };
        var report = Report(Kinds.Responded, words[0], words[verb + 1], milliseconds);
        return report with { Path = PathOf(string.Join(' ', words[1..verb])) };
    }

    // It has a line for each field, as in "StatusCode: 200".
    private static RequestReport? ReadHttpLogging(string message)
    {
        string Field(string name) => Regex.Match(message, $"\n{name}: (.*)").Groups[1].Value.Trim();

        var report = Report(Kinds.HttpLogging, Field("Method"), Field("StatusCode"), Field("Duration"));
        return report is { Method: null, Status: null } ? null : report;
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

using System.Globalization;

namespace DebugTree.Toolkit;

/// <summary>What ASP.NET Core, or Serilog's request logging, says about a request. Of two kinds, the later one knows better.</summary>
internal sealed record RequestReport(RequestReport.Kinds Kind)
{
    // A layout may put a category or an id before the message.
    private const int LongestLead = 200;

    public enum Kinds
    {
        /// <summary>ASP.NET Core's "Request starting".</summary>
        Starting,

        /// <summary>The "Request:" or "Response:" of ASP.NET Core's HTTP logging, which may come long before the end.</summary>
        Described,

        /// <summary>Serilog's "HTTP GET / responded", which is logged from inside the request.</summary>
        Responded,

        /// <summary>ASP.NET Core's "Request finished".</summary>
        Finished,
    }

    public string? Method { get; init; }

    /// <summary>Without the host and the query.</summary>
    public string? Path { get; init; }

    public int? Status { get; init; }

    public TimeSpan? Duration { get; init; }

    public bool IsEnd => Kind >= Kinds.Responded;

    public bool IsFailure => Status is >= 500 and < 600;

    public static RequestReport? In(string message)
    {
        var isAboutRequest = message.Contains("Request ");
        if (isAboutRequest && Find(message, "Request starting ") is { } starting)
            return Starting(starting);
        if (isAboutRequest && Find(message, "Request finished ") is { } finished)
            return Finished(finished);
        if (message.Contains(" responded ") && Find(message, "HTTP ") is { } responded)
            return Responded(responded);

        var isHttpLogging = message is ['R', ..] && new Cursor(message).TakeUntil('\n').TrimEnd() is "Request:" or "Response:" or "Request and Response:";
        return isHttpLogging ? Described(message) : null;
    }

    public static TimeSpan? Milliseconds(string? number)
    {
        var isNumber = double.TryParse(number?.Replace(',', '.'), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var milliseconds);
        return isNumber && milliseconds is >= 0 and < 1e11 ? TimeSpan.FromTicks((long)Math.Round(milliseconds * TimeSpan.TicksPerMillisecond)) : null;
    }

    public static int? StatusCode(string? word) =>
        word is { Length: 3 } && int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var status) && status >= 100 ? status : null;

    /// <returns>The words that follow a phrase on its line, without the quotes that Serilog may put round them.</returns>
    private static string[]? Find(string message, string phrase)
    {
        const int MaxWords = 32;
        var start = message.AsSpan(0, Math.Min(message.Length, LongestLead)).IndexOf(phrase.AsSpan());
        if (start < 0)
            return null;

        var cursor = new Cursor(message) { Position = start + phrase.Length };
        return cursor.TakeUntil('\n').ToString().Replace("\"", "").Split([' '], MaxWords, StringSplitOptions.RemoveEmptyEntries);
    }

    // HTTP/1.1 GET http://host/path?query - - -
    private static RequestReport? Starting(string[] words) =>
        words is [var protocol, var method, var url, ..] && IsProtocol(protocol) ? new(Kinds.Starting) { Method = method, Path = PathOf(url) } : null;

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
            return start < 0 ? null : new Cursor(message) { Position = start + key.Length }.TakeUntil('\n').Trim().ToString();
        }

        var report = new RequestReport(Kinds.Described) { Method = Field("Method"), Status = StatusCode(Field("StatusCode")), Duration = Milliseconds(Field("Duration")) };
        return report is { Method: null, Status: null } ? null : report;
    }

    private static bool IsProtocol(string word) => word.StartsWith("HTTP/", StringComparison.Ordinal);

    private static TimeSpan? Elapsed(string word) =>
        Cursor.IsDigit(word[0]) && word.IndexOf("ms", StringComparison.Ordinal) is > 0 and var length ? Milliseconds(word.Substring(0, length)) : null;

    private static string PathOf(string url)
    {
        var cursor = new Cursor(url);
        if (cursor.Take("http://") || cursor.Take("https://"))
            cursor.TakeUntil('/');

        var path = cursor.TakeUntil('?');
        return path.IsEmpty ? "/" : path.ToString();
    }
}

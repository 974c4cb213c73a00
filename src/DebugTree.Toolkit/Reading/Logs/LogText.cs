using System.Text.RegularExpressions;

namespace DebugTree.Toolkit;

/// <summary>What the log formats have in common.</summary>
internal static class LogText
{
    private static readonly string[] LevelTags = ["[TRC] ", "[DBG] ", "[INF] ", "[WRN] ", "[ERR] ", "[CRT] "];
    private static readonly Regex FirstLine = new(@"^(?<type>[\w.+`\[\],]+)(?: \([^)\n]*\))?(?:: (?<message>[^\r\n]*))?(?:\r?\n|$)");

    public static TreeLevel? Level(string? name) => name switch
    {
        "Trace" or "Verbose" => TreeLevel.Trace,
        "Debug" => TreeLevel.Debug,
        "Information" => TreeLevel.Information,
        "Warning" => TreeLevel.Warning,
        "Error" => TreeLevel.Error,
        "Critical" or "Fatal" => TreeLevel.Critical,
        _ => null,
    };

    public static TreeNode Event(TreeLevel level, string? message, DateTimeOffset? time, string? exception, List<KeyValuePair<string, object?>>? properties) =>
        new(LevelTags[(int)level] + message)
        {
            Level = level,
            IsFailed = level >= TreeLevel.Error,
            Timestamp = time,
            Exception = exception is null ? null : Exception(exception),
            Properties = properties!,
        };

    /// <summary>A scope's, a request's or a span's node, whose later lines must not pass for nodes.</summary>
    public static TreeNode Heading(string? label) => new(label) { Marks = label.AsSpan().IndexOfAny('\n', '\r') >= 0 ? NodeMarks.Logged : NodeMarks.None };

    public static ExceptionInfo Exception(string text) => FirstLine.Match(text) is { Success: true } first
        ? new ExceptionInfo(first.Groups["type"].Value, first.Groups["message"].Value, text.Remove(0, first.Length).TrimEnd())
        : new ExceptionInfo("Exception", text.TrimEnd());

    /// <summary>An id of all zeros stands for none.</summary>
    public static string? Id(string? id) => id is null || id.AsSpan().TrimStart('0').IsEmpty ? null : id;

    /// <summary>ASP.NET Core's own last event, or that of Serilog's request logging.</summary>
    public static bool EndsRequest(string? message) =>
        message is not null && (message.StartsWith("Request finished ", StringComparison.Ordinal) || (message.StartsWith("HTTP ", StringComparison.Ordinal) && message.Contains(" responded ")));
}

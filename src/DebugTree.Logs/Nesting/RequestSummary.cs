using System.Globalization;

namespace DebugTree.Logs;

/// <summary>The path, status and duration that a request's events report.</summary>
internal sealed class RequestSummary(string name)
{
    private RequestReport? _start;
    private RequestReport? _end;
    private DateTimeOffset? _endedAt;
    private bool _hasServersFailure;

    /// <summary>The path from the request's scope.</summary>
    public string? Path { get; private set; }

    public void Add(LogEntry entry, DateTimeOffset? time)
    {
        Path ??= entry.RequestPath;
        if (entry.Report is not { } report)
            return;

        _hasServersFailure |= report is { Kind: RequestReport.Kinds.Finished, IsFailure: true };
        if (report is { Status: null, Duration: null })
        {
            _start ??= report;
            return;
        }

        if (_end is null || IsOuter(report, _end))
        {
            _end = report;
            _endedAt = time;
        }
    }

    public TreeNode ApplyTo(TreeNode node, bool isSpan)
    {
        var isFailed = node.IsFailed || _hasServersFailure || _end is { IsFailure: true };
        if (isSpan)
            return node with { IsFailed = isFailed };

        var label = $"Request {Path ?? _start?.Path ?? _end?.Path ?? name}";
        var status = _end?.Status?.ToString(CultureInfo.InvariantCulture);
        var statedStart = _endedAt - _end?.Duration;
        return node with
        {
            Label = label,
            Marks = GroupNodes.MarksFor(label),
            Result = status is null ? null : $"{_start?.Method ?? _end!.Method} {status}".TrimStart(),
            IsFailed = isFailed,
            Duration = _end?.Duration ?? node.Duration,
            Timestamp = statedStart < node.Timestamp ? statedStart : node.Timestamp,
        };
    }

    // The server's report has the status that the client got. Of two of one kind, the shorter is an error page's.
    private static bool IsOuter(RequestReport report, RequestReport other)
    {
        if (report.Kind != other.Kind)
            return report.Kind > other.Kind;

        var isShorter = report.Duration < other.Duration;
        return !isShorter;
    }
}

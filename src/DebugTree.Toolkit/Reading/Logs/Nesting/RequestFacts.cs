using System.Globalization;

namespace DebugTree.Toolkit;

/// <summary>What a request's events state about it.</summary>
internal sealed class RequestFacts(string name)
{
    private string? _method;
    private string? _reportedPath;
    private RequestReport? _end;
    private DateTimeOffset? _endedAt;

    /// <summary>As its scope gives it.</summary>
    public string? Path { get; private set; }

    public void Add(LogEntry entry, DateTimeOffset? time)
    {
        Path ??= entry.RequestPath;
        if (entry.Facts.Report is not { } report)
            return;

        _method ??= report.Method;
        _reportedPath ??= report.Path;

        // The server's own report is the outer one, and has the status that the client got.
        var tellsOfEnd = report.Status is not null || report.Duration is not null;
        if (tellsOfEnd && !(report.Kind < _end?.Kind))
        {
            _end = report;
            _endedAt = time;
        }
    }

    public TreeNode ApplyTo(TreeNode node, bool isSpan)
    {
        var isFailed = node.IsFailed || _end is { IsFailure: true };
        if (isSpan)
            return node with { IsFailed = isFailed };

        var label = $"Request {Path ?? _reportedPath ?? name}";
        var status = _end?.Status?.ToString(CultureInfo.InvariantCulture);
        var statedStart = _endedAt - _end?.Duration;
        return node with
        {
            Label = label,
            Marks = Headings.MarksFor(label),
            Result = status is null ? null : $"{_method} {status}".TrimStart(),
            IsFailed = isFailed,
            Duration = _end?.Duration ?? node.Duration,
            Timestamp = statedStart < node.Timestamp ? statedStart : node.Timestamp,
        };
    }
}

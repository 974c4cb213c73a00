using System.Text.Json;

namespace DebugTree.Toolkit;

/// <summary>Gathers the properties of Serilog's request logging, which come in any order.</summary>
internal struct RequestLoggingProperties
{
    private const string Middleware = "Serilog.AspNetCore.RequestLoggingMiddleware";

    private bool _isFromMiddleware;

    // Many events have a status or a time, so they are made into text only for one of the middleware's.
    private JsonElement _status;
    private JsonElement _elapsed;

    public string? Method { get; set; }

    /// <summary>What Serilog's request logging states in its properties, whatever its message's template.</summary>
    public RequestReport? Report { get; private set; }

    public void SetCategory(JsonElement category)
    {
        _isFromMiddleware = category.ValueKind == JsonValueKind.String && category.Text() == Middleware;
        ReportIfWhole();
    }

    public void SetStatus(JsonElement status)
    {
        _status = status;
        ReportIfWhole();
    }

    public void SetElapsed(JsonElement elapsed)
    {
        _elapsed = elapsed;
        ReportIfWhole();
    }

    public void ReportIfWhole()
    {
        if (!_isFromMiddleware || Method is null || Report is not null)
            return;
        if (_status.ValueKind != JsonValueKind.Number || _elapsed.ValueKind != JsonValueKind.Number)
            return;

        Report = new RequestReport(RequestReport.Kinds.Responded)
        {
            Method = Method,
            Status = RequestMessages.StatusCode(_status.Display()),
            Duration = RequestMessages.Milliseconds(_elapsed.Display()),
        };
    }
}

namespace DebugTree.Logs;

/// <summary>Tracks the requests of a program that logs no ids, and assigns events to one that runs alone.</summary>
internal sealed class RequestTracker(Action<string>? warn)
{
    private InferredRequest? _alone;
    private int _running;

    // While this is false, a request may be running that started before the log did.
    private bool _hasSeenAllStarts;

    /// <returns>The inferred request of an entry that has no id, or null.</returns>
    public InferredRequest? Find(LogEntry entry)
    {
        if (HasId(entry) || entry.IsSpan)
            return null;

        switch (entry.Report)
        {
            case { Kind: RequestReport.Kinds.Starting } report:
                return Start(entry, report);
            case { Kind: RequestReport.Kinds.Finished } report:
                return Finish(entry, report);
        }

        if ((_running > 0 || !_hasSeenAllStarts) && IsStartUp(entry.Node.Label))
            Restart();
        return _alone;
    }

    private static bool IsStartUp(string label) =>
        label.Contains("Now listening on: ") || label.Contains("Application started. Press Ctrl+C");

    private bool HasId(LogEntry entry)
    {
        if (entry.TraceId is not null)
            return true;
        if (entry.RequestId is not { } id)
            return false;

        // An id that appears in the message is the application's own, and is not this request's.
        return _alone is null || !entry.Node.Label.Contains(id);
    }

    private InferredRequest? Start(LogEntry entry, RequestReport report)
    {
        _running++;
        if (_running == 1)
            _alone = new InferredRequest(report, entry.Node.Timestamp);
        else
            Abandon(entry);
        return _alone;
    }

    private InferredRequest? Finish(LogEntry entry, RequestReport report)
    {
        var isUnsure = !_hasSeenAllStarts && _alone?.HasOtherPath(report) == true;
        if (isUnsure || _alone?.CannotEndWith(report, entry.Node.Timestamp) == true)
            Abandon(entry);

        var finished = _alone;
        finished?.State = InferredRequest.States.Finished;
        _hasSeenAllStarts |= finished is not null;
        _running = Math.Max(0, _running - 1);
        _alone = null;
        return finished;
    }

    private void Abandon(LogEntry entry)
    {
        _alone?.State = InferredRequest.States.Abandoned;
        _alone = null;
        var remedy = entry.Dialect.RequestIdAdvice;
        warn?.Invoke($"Some requests overlap and have no ids, so their events are left flat. To get ids, {remedy}.");
    }

    // The requests of a process that was killed never finish.
    private void Restart()
    {
        _alone?.State = InferredRequest.States.Abandoned;
        _alone = null;
        _running = 0;
        _hasSeenAllStarts = true;
    }
}

namespace DebugTree.Logs;

/// <summary>Follows the requests of one program whose events have no ids, and tells which event is in a request that runs alone.</summary>
internal sealed class RequestBrackets(Action<string>? warn)
{
    private Bracket? _alone;
    private int _running;

    // Until then, a request may be running that started before the log did.
    private bool _knowsWhatRuns;

    /// <returns>The request that the entry is in, if it has no id and that can be told.</returns>
    public Bracket? Find(LogEntry entry)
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

        if ((_running > 0 || !_knowsWhatRuns) && IsStartUp(entry.Node.Label))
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

        // An id in a message is only something that the message talks about.
        return _alone is null || !entry.Node.Label.Contains(id);
    }

    private Bracket? Start(LogEntry entry, RequestReport report)
    {
        _running++;
        if (_running == 1)
            _alone = new Bracket(report, entry.Node.Timestamp);
        else
            GiveUp(entry);
        return _alone;
    }

    private Bracket? Finish(LogEntry entry, RequestReport report)
    {
        var isUnsure = !_knowsWhatRuns && _alone?.HasOtherPath(report) == true;
        if (isUnsure || _alone?.CannotEndWith(report, entry.Node.Timestamp) == true)
            GiveUp(entry);

        var finished = _alone;
        finished?.State = Bracket.States.Finished;
        _knowsWhatRuns |= finished is not null;
        _running = Math.Max(0, _running - 1);
        _alone = null;
        return finished;
    }

    private void GiveUp(LogEntry entry)
    {
        _alone?.State = Bracket.States.GivenUp;
        _alone = null;
        var remedy = entry.Dialect.HowToGetIds;
        warn?.Invoke($"Some requests overlap and have no ids, so their events are left flat. To get ids, {remedy}.");
    }

    // The requests of a process that was killed never finish.
    private void Restart()
    {
        _alone?.State = Bracket.States.GivenUp;
        _alone = null;
        _running = 0;
        _knowsWhatRuns = true;
    }
}

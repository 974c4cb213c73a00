namespace DebugTree.Cli;

/// <summary>Watches one file for what the filters go by, since a file that has none of it would pass for a healthy one.</summary>
internal sealed class NeedsCheck(Needs needs)
{
    private static readonly (Needs Need, string Message)[] Messages =
    [
        (Needs.Failures, "--failed cannot apply, since no levels or failures were found in it. If it is a log, try --from log or --template."),
        (Needs.Levels, "--level cannot apply, since no levels were found in it. If it is a log, try --from log or --template."),
        (Needs.Durations, "--slower-than cannot apply, since no durations were found in it."),
        (Needs.Times, "--since and --until cannot apply, since no times were found in it."),
    ];

    private Needs _missing = needs;
    private bool _hasSeenAny;

    /// <summary>For a format that can hold failures, where having none means that nothing failed.</summary>
    public void AllowNoFailures() => _missing &= ~Needs.Failures;

    public void See(TreeNode tree)
    {
        _hasSeenAny = true;
        if (_missing == Needs.Nothing)
            return;

        foreach (var path in tree.Find(static _ => true))
            SeeNode(path.Node);
    }

    public void See(LogEntry entry)
    {
        _hasSeenAny = true;
        if (_missing == Needs.Nothing)
            return;

        SeeNode(entry.Node);
        if (entry.IsSpan || entry.Facts.Report?.Status is not null)
            _missing &= ~Needs.Failures;

        // Events with exact times give durations to the requests and scopes that they are in.
        var isNested = entry.TraceId is not null || entry.RequestId is not null || entry.Scopes is not null || entry.Facts.GroupValue is not null;
        var isTimed = entry is { Node.Timestamp: not null, Facts.HasCollectorsTime: false };
        if (entry.Facts.Report?.Duration is not null || (isNested && isTimed))
            _missing &= ~Needs.Durations;
    }

    /// <summary>One for each filter that has had nothing to go by so far.</summary>
    public IEnumerable<string> Warnings() =>
        Messages.Where(each => _hasSeenAny && _missing.HasFlag(each.Need)).Select(static each => each.Message);

    private void SeeNode(TreeNode node)
    {
        if (node.Level is not null || node.IsFailed)
            _missing &= ~(Needs.Failures | Needs.Levels);
        if (node.Duration is not null || node.Elapsed is not null)
            _missing &= ~Needs.Durations;
        if (node.Timestamp is not null)
            _missing &= ~Needs.Times;
    }
}

using DebugTree.Logs;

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

    private readonly Needs _needs = needs;
    private Needs _missing = needs;
    private bool _hasSeenAny;
    private bool _hasEventWithoutLevel;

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
        _hasEventWithoutLevel |= entry is { IsSpan: false, Node.Level: null };
        if (_missing == Needs.Nothing)
            return;

        SeeNode(entry.Node);
        if (entry.IsSpan)
            _missing &= ~Needs.Failures;

        // Events with exact times give durations to the requests and scopes that they are in.
        var groupId = entry.TraceId ?? entry.RequestId ?? entry.GroupValue;
        var isNested = groupId is not null || entry.Scopes is not null;
        var isTimed = entry is { Node.Timestamp: not null, HasCollectorsTime: false };
        if (entry.Report?.Duration is not null || (isNested && isTimed))
            _missing &= ~Needs.Durations;
    }

    /// <summary>One for each filter that has had nothing to go by so far.</summary>
    public IEnumerable<string> Warnings()
    {
        foreach (var (need, message) in Messages)
        {
            if (_hasSeenAny && _missing.HasFlag(need))
                yield return message;
        }

        const Needs ByLevel = Needs.Failures | Needs.Levels;
        if (_hasEventWithoutLevel && (_needs & ByLevel) != Needs.Nothing && (_missing & ByLevel) == Needs.Nothing)
            yield return "Some events have no level that could be found, so an error among them is not shown. --template says where the level is.";
    }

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

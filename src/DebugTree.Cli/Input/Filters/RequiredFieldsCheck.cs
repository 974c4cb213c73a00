using DebugTree.Analysis;
using DebugTree.Logs;

namespace DebugTree.Cli;

/// <summary>Warns if a file lacks a filter's field. Otherwise its empty output would suggest all is well.</summary>
internal sealed class RequiredFieldsCheck(RequiredFields required)
{
    private const RequiredFields ByLevel = RequiredFields.Failures | RequiredFields.Levels;
    private const string LogAdvice = "If it is a log, try --from log or --template.";

    private static readonly (RequiredFields Field, string Message)[] Messages =
    [
        (RequiredFields.Failures, $"--failed cannot apply, since no levels or failures were found in it. {LogAdvice}"),
        (RequiredFields.Levels, $"--level cannot apply, since no levels were found in it. {LogAdvice}"),
        (RequiredFields.Durations, "--slower-than cannot apply, since no durations were found in it."),
        (RequiredFields.Times, "--since and --until cannot apply, since no times were found in it."),
    ];

    private readonly RequiredFields _required = required;
    private RequiredFields _missing = required;
    private bool _hasSeenAny;
    private bool _hasEventWithoutLevel;

    /// <summary>Whether a filter chooses events by their levels.</summary>
    public bool GoesByLevel => (_required & ByLevel) != 0;

    /// <summary>For a saved tree, in which the absence of failures means that nothing failed.</summary>
    public void AllowNoFailures() => _missing &= ~RequiredFields.Failures;

    public void See(IWalkable tree)
    {
        _hasSeenAny = true;
        if (_missing == RequiredFields.None)
            return;

        for (var node = tree.Walk(); _missing != RequiredFields.None && node.MovePastPlaceholders();)
            SeeNode(node);
    }

    public void See(LogEntry entry)
    {
        _hasSeenAny = true;
        _hasEventWithoutLevel |= entry is { IsSpan: false, Node.Level: null, UnknownLevel: null };
        if (_missing == RequiredFields.None)
            return;

        SeeNode(new InMemoryTree(entry.Node).AtRoot());
        if (entry.UnknownLevel is not null)
            _missing &= ~ByLevel;
        if (entry.IsSpan)
            _missing &= ~RequiredFields.Failures;

        // Events with exact times give durations to the requests and scopes that they are in.
        var groupId = entry.TraceId ?? entry.RequestId ?? entry.GroupValue;
        var isNested = groupId is not null || entry.Scopes is not null;
        var isTimed = entry is { Node.Timestamp: not null, HasCollectorsTime: false };
        if (entry.Report?.Duration is not null || (isNested && isTimed))
            _missing &= ~RequiredFields.Durations;
    }

    /// <summary>One warning for each filter whose field has not been seen so far.</summary>
    public IEnumerable<string> Warnings()
    {
        foreach (var (_, message) in Messages.Where(each => _hasSeenAny && _missing.HasFlag(each.Field)))
            yield return message;

        if (_hasEventWithoutLevel && GoesByLevel && (_missing & ByLevel) == 0)
            yield return "Some events have no level, so an error among them is not shown. --template can locate it.";
    }

    private void SeeNode(NodeCursor node)
    {
        if ((_missing & ByLevel) != 0 && (node.IsFailed || node.Level is not null))
            _missing &= ~ByLevel;
        if (_missing.HasFlag(RequiredFields.Durations) && (node.Duration ?? node.Elapsed) is not null)
            _missing &= ~RequiredFields.Durations;
        if (node.Timestamp is not null)
            _missing &= ~RequiredFields.Times;
    }
}

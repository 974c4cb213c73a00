using DebugTree.Run;
using DebugTree.Threading;
using DebugTree.Values;

namespace DebugTree.Agent;

/// <summary>
/// A test as its runner sees it: from its set-up to its tear-down, with each attempt. Its trees wait for its verdict.
/// </summary>
internal sealed class RunningTest(string? name)
{
    private static readonly AsyncLocal<RunningTest?> InFlow = new();

    private readonly List<CallTree> _attempts = [];
    private CallTree? _failedSetUp;
    private string? _setUpMethod;
    private Exception? _thrown;
    private TestVerdict _verdict = TestVerdict.Skipped;
    private string? _message;
    private bool _isFinished;

    /// <summary>Null if no known runner has started the calling flow's test, or if that is finished.</summary>
    public static RunningTest? Current => InFlow.Value is { _isFinished: false } test ? test : null;

    /// <summary>For <c>why</c>, what it covers.</summary>
    public CoveredSpots? Spots { get; private set; }

    /// <summary>Whether <c>why</c>'s second run passes over it, so that its verdict means nothing.</summary>
    public bool IsLeftOut { get; set; }

    /// <summary>Makes it the calling flow's test.</summary>
    public void Enter()
    {
        InFlow.Value = this;
        if (RecordedProcess.Current!.Files.Settings.Covers)
            Spots = Coverage.Enter(Spots);
    }

    public void AddAttempt(CallTree tree)
    {
        using var _ = new UninterruptibleLock(_attempts);
        if (_isFinished)
            return;

        _attempts.Add(tree);
        _thrown = null;
        Write(tree, TestVerdict.Pending);
    }

    /// <summary>A top-level call of this test has thrown: the test's own, or one of its set-up.</summary>
    public void NoteFailure(CallTree tree, string method, Exception? thrown)
    {
        if (tree.IsTest)
        {
            _thrown = thrown;
        }
        else if (_failedSetUp is null)
        {
            _failedSetUp = tree;
            _setUpMethod = method;
        }
    }

    /// <summary>A later verdict replaces it, as when an extension turns a failure into a skip.</summary>
    public void Judge(TestVerdict verdict, string? message = null)
    {
        _message = message ?? (verdict == _verdict ? _message : null);
        _verdict = verdict;
    }

    public void Finish()
    {
        using var _ = new UninterruptibleLock(_attempts);
        if (_isFinished)
            return;

        _isFinished = true;
        var last = _attempts.LastOrDefault();
        var id = (last ?? _failedSetUp)?.Id ?? 0;
        var verdict = IsLeftOut ? TestVerdict.Skipped : _verdict;
        if (verdict == TestVerdict.Failed && last is not null && !IsMessageShown())
            RecordingSink.AddText(new Place(last, id), FailureText(VerdictText.Subject, last));
        else if (verdict == TestVerdict.Failed && id == 0)
            id = RecordingSink.AddFailure(FailureText(name ?? VerdictText.Subject, tree: null));

        foreach (var attempt in _attempts)
            Write(attempt, verdict);
        if (Spots is not null)
            Coverage.EndTest(Spots, verdict, id, _setUpMethod ?? name ?? "", isJudged: true);
    }

    private static void Write(CallTree tree, TestVerdict verdict)
    {
        var kind = verdict == TestVerdict.Failed ? RecordKind.Verdict | RecordKind.Failure : RecordKind.Verdict;
        ThreadRecorder.Current?.Buffer.WriteEnd(kind, tree.Id, tree.Id, (long)verdict, setsClock: true, default);
    }

    private bool IsMessageShown() =>
        _thrown is not null && _message?.Contains(_thrown.Message.Trim(), StringComparison.Ordinal) != false;

    private string FailureText(string subject, CallTree? tree)
    {
        var message = _message?.Trim().ReplaceLineEndings("\n");
        var text = string.IsNullOrEmpty(message) ? $"{subject} failed" : subject + VerdictText.BeforeMessage + message;
        return TextMasking.Mask(text, new SecretScope(tree?.Root));
    }
}

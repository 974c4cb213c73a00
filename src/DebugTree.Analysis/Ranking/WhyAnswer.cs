using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace DebugTree.Analysis;

/// <summary>The answer of <c>why</c>: the failed tests, and the suspects in order.</summary>
internal sealed partial class WhyAnswer
{
    /// <summary>So many suspects get their statements.</summary>
    public const int SuspectsWithStatements = 3;

    private const int MaxSuspects = 8;
    private const int DetailedSuspects = 5;
    private const int MaxListedFailures = 10;
    private const int MaxStatementChoices = 24;
    private const int MaxPathChoices = 40;

    private const string NotKept = "The recording is not kept, so show cannot look up these ids. -o why.html has them.";

    // With less of the suspicion than this, the first suspect is one of many.
    private const double WeakShare = 0.2;
    private const double LeastShare = 0.015;

    private readonly Diagnosis _diagnosis;
    private readonly ShowCommand _command;
    private readonly (TreeNode Top, Outline Beneath)? _path;

    public WhyAnswer(Diagnosis diagnosis, ShowCommand command)
    {
        _diagnosis = diagnosis;
        _command = command;
        var calls = new SuspectCalls(diagnosis);
        Suspects =
        [
            .. diagnosis.Suspects.Take(MaxSuspects)
                .TakeWhile(static (suspect, i) => i < DetailedSuspects || suspect.Share >= LeastShare)
                .Select((suspect, i) => new SuspectReport(suspect, diagnosis, calls, command, i < DetailedSuspects)),
        ];

        var run = diagnosis.Run;
        var needsPath = diagnosis.PassingCount == 0 || diagnosis.FailedTests.Count == 0;
        var first = needsPath && diagnosis.Failures is [var failure, ..] ? run.TreeOf(failure.Root.RecordedId) : null;
        if (first is not null
            && CallAnswer.Prepare(run, first, first.Id, 0, folds: true, CallAnswer.WantedRows) is { } top)
            _path = (top.Node, new Outline(top, command));
    }

    public List<SuspectReport> Suspects { get; }

    /// <summary>Notes on what only the command knows, such as its status.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    /// <summary>False if the recording is deleted, so that <c>show</c> would answer from an older one.</summary>
    public bool IsKept { get; init; } = true;

    private string Headline
    {
        get
        {
            var failed = _diagnosis.FailedCount;
            var tests = AnswerText.Count(_diagnosis.TestCount, "test");
            if (failed == 0)
                return _diagnosis.HasTests ? $"None of {tests} failed." : "No test ran, and no call failed.";

            var first = AnswerText.Line(_diagnosis.Failures[0].Root.Label, 200);
            var more = failed > 1 ? $", and {AnswerText.Number(failed - 1)} more" : "";
            return _diagnosis.HasTests
                ? $"{AnswerText.Number(failed)} of {tests} failed: {first}{more}"
                : $"The program failed: {first}{more}";
        }
    }

    public string ToText(int budget = AnswerText.Budget) => Fit(budget, Text);

    public string ToJson() => Fit(AnswerText.Budget, Json);

    private static string MessageOf(TestFailure failure, int most) =>
        AnswerText.Line(OnOneLine(AnswerText.Cut(failure.Message ?? "", 4 * most)), most);

    // Spaces inside a line stay, since they may be all that two values differ in. A pointer has nothing to point at.
    private static string OnOneLine(string message) => string.Join(' ', message.ReplaceLineEndings("\n").Split('\n')
        .Select(static line => Alignment().Replace(line.Trim(), ""))
        .Where(static line => line.Length > 0));

    [GeneratedRegex(@"(?<=^[\w .]{1,100}: ) +|^[↓↑]( \(pos [0-9]+\))?$|^-+\^$")]
    private static partial Regex Alignment();

    // Statements and the path give way first, and then the last suspects and failures.
    private static string Fit(int budget, Func<int, int, string> textOf)
    {
        var text = "";
        for (var listed = MaxListedFailures; listed > 0; listed--)
        {
            text = AnswerText.Fit(MaxPathChoices, budget - 1, choices => textOf(listed, choices));
            if (text.Length < budget)
                break;
        }

        return text;
    }

    private static int ChoicesOf(int rank, int choices)
    {
        if (rank >= SuspectsWithStatements)
            return 0;

        var most = Math.Min(choices, MaxStatementChoices);
        return rank == 0 ? most : most / 2;
    }

    private IEnumerable<string> Notes() => EvidenceNotes().Concat(Remarks)
        .Concat(IsKept || _diagnosis.FailedCount == 0 ? [] : [NotKept]);

    private IEnumerable<string> EvidenceNotes()
    {
        if (_diagnosis.FailedCount == 0)
            yield break;

        if (_diagnosis.PassingCount == 0)
            yield return (_diagnosis.HasTests ? "No test passed" : "No test ran")
                + ", so there is nothing to compare with.";
        else if (_diagnosis.FailedTests.Count == 0)
            yield return "The test never ended, so its coverage is not known, and there is nothing to compare with.";
        else if (_diagnosis.Suspects is [])
            yield return "The evidence is weak: the failing tests ran no traced code.";
        else if (_diagnosis.Suspects[0].Share < WeakShare)
            yield return "The evidence is weak: no method stands out, "
                + "since passing tests run the same lines or many lines are alike.";

        var reruns = _diagnosis.Coverage.Reruns.FindAll(static test => test.Name.Length > 0);
        if (reruns.Exists(static test => test.IsFailed))
            yield return $"The statements come from a second run of {AnswerText.Count(reruns.Count, "failing test")}.";
        else if (reruns.Count > 0)
            yield return "In a second run on their own, the failing tests passed. "
                + "They may depend on other tests, or on timing.";
    }

    private string Text(int listed, int choices)
    {
        var text = new StringBuilder(Headline);
        if (_path is var (top, beneath))
            text.Append('\n').Append(OutlineText.Listing(top, beneath.Lines(choices)));
        foreach (var (rank, suspect) in Suspects.Take(listed).Index())
            text.Append('\n').Append(suspect.ToText(rank + 1, ChoicesOf(rank, choices)));
        foreach (var note in Notes())
            text.Append('\n').Append(note);
        if (_diagnosis.FailedCount == 0)
            return text.ToString();

        text.Append("\nFailed:");
        var failures = _diagnosis.Failures.Take(listed).ToList();
        foreach (var failure in failures)
        {
            text.Append("\n   ").Append(OutlineText.Heading(failure.Root with { Result = null, IsFailed = false }));
            text.Append(MessageOf(failure, 240) is { Length: > 0 } message ? $"\n      {message}" : "");
        }

        if (_diagnosis.FailedCount - failures.Count is > 0 and var more)
            text.Append("\n   ").Append(new OutlineCut($"{AnswerText.Number(more)} more", _command(0, failures.Count)));

        var id = Suspects.Select(static each => each.CallId)
            .Append(failures[0].Root.RecordedId)
            .FirstOrDefault(static each => each != 0);
        if (id != 0 && IsKept)
            text.Append("\nTo look at a call by its id: ").Append(_command(id));
        return text.ToString();
    }

    private string Json(int listed, int choices)
    {
        var failed = _diagnosis.Failures.Take(2 * listed).Select(static failure => new JsonObject
        {
            ["test"] = AnswerText.Cut(failure.Root.Label, 200),
            ["call"] = failure.Root.RecordedId == 0 ? null : failure.Root.RecordedId,
            ["message"] = MessageOf(failure, 160),
        });
        var json = RunSummary.JsonOf(_diagnosis.Run);
        json["tests"] = _diagnosis.HasTests ? _diagnosis.TestCount : 0;
        json["failedCount"] = _diagnosis.FailedCount;
        json["failed"] = new JsonArray([.. failed]);
        json["suspects"] = new JsonArray(
            [.. Suspects.Take(listed).Select((each, rank) => each.ToJson(ChoicesOf(rank, choices)))]);
        json["notes"] = new JsonArray([.. Notes().Select(static note => (JsonNode)note)]);
        if (_path is var (_, beneath))
            json["path"] = OutlineText.Json(beneath.Lines(choices));
        return AnswerJson.Of(json);
    }
}

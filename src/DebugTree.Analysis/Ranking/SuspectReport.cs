using System.Text;
using System.Text.Json.Nodes;
using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>One suspect of an answer, in words.</summary>
internal sealed class SuspectReport
{
    private const int WantedRows = 3_000;

    private readonly Suspect _suspect;
    private readonly Diagnosis _diagnosis;
    private readonly string? _source;
    private readonly TreeNode? _call;
    private readonly PassingCall? _passing;
    private readonly Outline? _statements;

    /// <param name="isDetailed">Whether it has a passing call and its statements, where there are any.</param>
    public SuspectReport(Suspect suspect, Diagnosis diagnosis, SuspectCalls calls, ShowCommand command, bool isDetailed)
    {
        _suspect = suspect;
        _diagnosis = diagnosis;
        _source = SourceText.Of(suspect, diagnosis.Coverage.Methods);
        var id = calls.FailingCall(suspect);
        var skippedChildren = isDetailed ? 0 : int.MaxValue;
        var outline = id == 0 ? null : diagnosis.Run.OutlineOf(id, skippedChildren, WantedRows);
        _call = outline?.Node;
        _passing = _call is not null && isDetailed ? calls.MostAlike(suspect, _call) : null;

        var prefix = $"{suspect.Line}:";
        var statement = outline?.Children.FindLast(
            each => each.Node.Label.StartsWith(prefix, StringComparison.Ordinal));
        if (outline is not null && statement is not null)
        {
            statement.MarkPath();
            _statements = new Outline(outline, command, maxLevels: 2);
        }
    }

    public long CallId => _call?.RecordedId ?? 0;

    public int StatementChoices => _statements?.ChoiceCount ?? 0;

    public string Title =>
        _suspect.Method.File is { } file && _suspect.Line > 0
            ? AnswerText.Line($"{_suspect.Method.Label}  {new SourceLocation(file, _suspect.Line)}", 200)
            : AnswerText.Line(_suspect.Method.Label, 200);

    /// <param name="choices">How much of its statements to show.</param>
    public string ToText(int rank, int choices)
    {
        const string Indent = "\n   ";
        var text = new StringBuilder($"{rank}. {Title}");
        if (_source is not null)
            text.Append("  ").Append(AnswerText.Line(_source, 160));
        foreach (var line in Evidence())
            text.Append(Indent).Append(line);

        if (_call is not null && _statements is not null && choices > 0)
        {
            var withoutException = _call with { Exception = null };
            var listing = OutlineText.Listing(withoutException, _statements.Lines(choices), withTraces: false);
            text.Append(Indent).Append(listing.Replace("\n", Indent));
        }
        else if (_call is not null)
            text.Append(Indent).Append(OutlineText.Heading(_call));
        if (_passing is var (call, test))
            text.Append(Indent).Append("passing: ").Append(OutlineText.Heading(call))
                .Append("  in ").Append(AnswerText.Line(test.Label, 100));
        return text.ToString();
    }

    public JsonObject ToJson(int choices)
    {
        var json = new JsonObject
        {
            ["method"] = AnswerText.Cut(_suspect.Method.Label, 200),
            ["file"] = _suspect.Method.File,
            ["line"] = _suspect.Line > 0 ? _suspect.Line : null,
            ["call"] = _call?.RecordedId,
            ["source"] = _source,
            ["evidence"] = new JsonArray([.. Evidence().Select(static line => (JsonNode)line)]),
            ["failingCall"] = _call is null ? null : OutlineText.Json(_call),
        };
        if (_passing is not null)
            json["passingCall"] = OutlineText.Json(_passing.Call);
        if (_statements is not null && choices > 0)
            json["statements"] = OutlineText.Json(_statements.Lines(choices));
        return json;
    }

    private static string? ResultText(SpotKind kind) => kind switch
    {
        SpotKind.ReturnsNull => "null",
        SpotKind.ReturnsEmpty => "an empty string",
        SpotKind.ReturnsObject => "an object",
        SpotKind.ReturnsNegative => "a negative number",
        SpotKind.ReturnsZero => "0",
        SpotKind.ReturnsPositive => "a positive number",
        SpotKind.ReturnsFalse => "False",
        SpotKind.ReturnsTrue => "True",
        _ => null,
    };

    private IEnumerable<string> Evidence()
    {
        var what = _suspect.Spot.Kind == SpotKind.Branch ? "this condition went this way" : "ran";
        var failedTests = AnswerText.Count(_diagnosis.FailedTests.Count, "failing test");
        var failing = $"{AnswerText.Number(_suspect.Failing)} of {failedTests}";
        var passing = $"{AnswerText.Number(_suspect.Passing)} of {AnswerText.Number(_diagnosis.PassingCount)} passing";
        if (_suspect.Failing == 0 && _suspect.FramesFromThrow is null)
            yield return "ran once, in a static constructor";
        else if (_suspect.Failing > 0 && _diagnosis.HasTests)
            yield return _diagnosis.PassingCount == 0 ? $"{what} in {failing}" : $"{what} in {failing} and {passing}";

        string?[] others =
        [
            _suspect.FramesFromThrow switch
            {
                null => null,
                0 => "the failure happened here",
                var frames => $"the failure happened {AnswerText.Count(frames.Value, "call")} beneath it",
            },
            _suspect.OddResult is { } result ? $"only failing tests got {ResultText(result.Kind)} from it" : null,
            _suspect.IsEdited ? "it has an edit that is not committed" : null,
        ];
        if (string.Join("; ", others.OfType<string>()) is { Length: > 0 } line)
            yield return line;
    }
}

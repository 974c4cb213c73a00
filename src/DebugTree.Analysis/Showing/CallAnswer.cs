using System.Text;
using System.Text.Json.Nodes;
using DebugTree.Recording;
using DebugTree.Rendering;

namespace DebugTree.Analysis;

/// <summary>The answer of <c>show ID</c>: where a node is, its values in full, and what is beneath it.</summary>
internal sealed class CallAnswer
{
    /// <summary>How many nodes are loaded whatever their level, so that a failure has its neighbours.</summary>
    public const int WantedRows = 20_000;

    private const int NearestAncestors = 12;

    // The rest of an answer is for what is beneath.
    private const int RoomForValues = 4_500;

    private readonly IShownRun _run;
    private readonly TopLevelTree _tree;
    private readonly OutlineNode _top;
    private readonly Outline _outline;
    private readonly ShowCommand _command;
    private readonly List<TreeNode> _ancestors;

    /// <exception cref="AnswerException">There is no such node.</exception>
    public CallAnswer(IShownRun run, ShowCommand command, long id, int skip, bool folds)
    {
        _run = run;
        _command = command;
        _tree = run.TreeOf(id) ?? throw NoSuchNode(run, command, id);
        _top = Prepare(run, _tree, id, skip, folds, WantedRows) ?? throw NoSuchNode(run, command, id);
        _outline = new Outline(_top, command);
        _ancestors = [.. run.AncestorsOf(id).Reverse()];
    }

    private TreeNode Node => _top.Node;

    private SourceLocation? CallSite =>
        Node.CallerLine > 0 && _ancestors.FindLast(static each => each.Source is not null)?.Source is { } caller
            ? caller with { Line = Node.CallerLine }
            : null;

    /// <summary>Loads a node, marks the path to its failure, and folds a failing tree's shared work.</summary>
    public static OutlineNode? Prepare(IShownRun run, TopLevelTree tree, long id, int skip, bool folds, int wanted)
    {
        if (run.OutlineOf(id, skip, wanted) is not { } top)
            return null;

        FailurePath.Mark(top);
        if (tree.IsFailed && folds && top.Children.Count > 0)
            SharedWork.Fold(top, run, tree);
        return top;
    }

    public string ToText(int budget = AnswerText.Budget)
    {
        var head = new StringBuilder($"{RunSummary.HeadingOf(_run)}\n");
        if (_ancestors.Count > 0)
            head.Append("In ").AppendJoin(" > ", AncestorTexts()).Append('\n');
        foreach (var fact in Facts())
            head.Append(fact).Append('\n');

        var values = Values();
        var room = RoomForEach(values);
        foreach (var (name, text) in values)
            head.Append("  ").Append(AnswerText.Line(name, 100)).Append(": ")
                .Append(ValueText(name, text, room)).Append('\n');
        return AnswerText.Cut(
            AnswerText.Fit(_outline.ChoiceCount, budget - 1, choices =>
                head + OutlineText.Listing(Node with { Exception = null }, _outline.Lines(choices))),
            budget - 1);
    }

    public string ToJson()
    {
        var values = Values();
        for (var room = RoomForEach(values); ; room /= 2)
        {
            var budget = AnswerText.Budget - 1;
            var json = AnswerText.Fit(_outline.ChoiceCount, budget, choices => Json(values, room, choices));
            if (json.Length < AnswerText.Budget || room < 8)
                return json;
        }
    }

    private static AnswerException NoSuchNode(IShownRun run, ShowCommand command, long id) => new(
        $"There is no #{id} in {RunSummary.HeadingOf(run)}. An id holds only for its own recording: "
        + $"{command(0)} and search give this one's.");

    private static int RoomForEach(List<KeyValuePair<string, string>> values)
    {
        var room = RoomForValues;
        while (room > 20 && values.Sum(each => Math.Min(each.Value.Length, room) + each.Key.Length + 5) > RoomForValues)
            room = room * 3 / 4;
        return room;
    }

    // Only an exception keeps its lines.
    private static string ValueText(string name, string text, int room) => name == "exception"
        ? AnswerText.Cut(string.Join("\n    ", LinesOf(AnswerText.Cut(text, room))), room)
        : AnswerText.Line(text, room);

    private static IEnumerable<string> LinesOf(string text) =>
        text.ReplaceLineEndings("\n").Split('\n').Select(NodeText.OneLine);

    private static string NameOf(TreeNode node) => $"#{node.RecordedId} {AnswerText.Line(CallLabels.NameOf(node), 80)}";

    private IEnumerable<string> AncestorTexts()
    {
        var leftOut = _ancestors.Count - 1 - NearestAncestors;
        if (leftOut <= 0)
            return _ancestors.Select(NameOf);

        var command = _command(_ancestors[^NearestAncestors].RecordedId);
        var cut = new OutlineCut($"{AnswerText.Number(leftOut)} more", command);
        return [NameOf(_ancestors[0]), $"{cut}", .. _ancestors.TakeLast(NearestAncestors).Select(NameOf)];
    }

    private IEnumerable<string> Facts()
    {
        string?[] facts =
        [
            CallSite is { } site ? $"called at {site}" : null,
            Node.Source is { } source ? $"defined at {source.File}:{source.Line}" : null,
            Node.ReturnLine > 0 ? $"returned at line {Node.ReturnLine}" : null,
            Node.Duration is { } duration ? $"took {Durations.ToText(duration, ascii: false)}" : null,
            _tree.IsRerun ? "in the second run that why made" : null,
        ];
        if (string.Join(", ", facts.OfType<string>()) is [var first, .. var rest])
            yield return AnswerText.Line(char.ToUpperInvariant(first) + rest, 600);
    }

    private List<KeyValuePair<string, string>> Values()
    {
        var values = new List<KeyValuePair<string, string>>(Node.Call?.Values ?? []);
        if (values.Count == 0 && Node.Label.Length > 200)
            values.Add(new("text", Node.Label));
        if (Node.Result is { } result)
            values.Add(new("result", result));

        var properties = Node.Properties.Where(each => each.Key != "Process" || _ancestors.Count == 0);
        values.AddRange(properties.Select(static each =>
            KeyValuePair.Create(
                each.Key == ProbeLabels.LocalsProperty ? "locals" : each.Key,
                $"{each.Value ?? "null"}")));
        if (Node.Exception is { } exception)
            values.Add(new("exception", exception.ToString()));
        return values;
    }

    private string Json(List<KeyValuePair<string, string>> values, int room, int choices)
    {
        var json = RunSummary.JsonOf(_run);
        foreach (var (name, value) in OutlineText.Json(Node).ToList())
            json[name] = value?.DeepClone();
        json["method"] = Node.Call?.Method;
        json["file"] = Node.Source?.File;
        json["line"] = Node.Source?.Line;
        json["callSite"] = CallSite is { } site ? new JsonObject { ["file"] = site.File, ["line"] = site.Line } : null;
        OutlineText.AddIfSet(json, "returnLine", Node.ReturnLine);
        json["durationMs"] = Node.Duration?.TotalMilliseconds;
        json["depth"] = _ancestors.Count;
        json["ancestors"] = new JsonArray([.. _ancestors.TakeLast(NearestAncestors).Select(static each =>
            new JsonObject { ["id"] = each.RecordedId, ["name"] = AnswerText.Cut(CallLabels.NameOf(each), 80) })]);
        json["values"] = new JsonArray([.. values.Select(each =>
            new JsonObject { ["name"] = AnswerText.Cut(each.Key, 100), ["text"] = AnswerText.Cut(each.Value, room) })]);
        json["nodes"] = OutlineText.Json(_outline.Lines(choices));
        return AnswerJson.Of(json);
    }
}

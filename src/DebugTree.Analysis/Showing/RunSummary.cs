using System.Globalization;
using System.Text.Json.Nodes;

namespace DebugTree.Analysis;

/// <summary>The answer of <c>show</c> with no id: what ran, with what failed first.</summary>
internal sealed class RunSummary
{
    private const int MaxListedTrees = 150;
    private const int MaxFailuresFirst = 30;
    private const int MaxOpenedFailures = 2;
    private const int MaxOpenedTrees = 12;
    private const int WantedRows = 5_000;

    private readonly IShownRun _run;
    private readonly Outline _outline;

    /// <param name="skip">How many top-level trees to pass over.</param>
    public RunSummary(IShownRun run, ShowCommand command, int skip, bool folds)
    {
        _run = run;
        var firstRun = run.Trees.Where(static tree => !tree.IsRerun).OrderBy(static tree => !tree.IsFailed).ToList();
        var top = new OutlineNode(new TreeNode(""), parent: null) { Skipped = Math.Min(skip, firstRun.Count) };
        var listed = firstRun.Skip(skip).Take(MaxListedTrees).ToList();
        foreach (var (index, tree) in listed.Index())
        {
            var isOpened = tree.IsFailed ? index < MaxOpenedFailures : firstRun.Count <= MaxOpenedTrees;
            if ((isOpened ? Opened(tree, folds) : Closed(tree)) is not { } node)
                continue;

            node.Parent = top;
            node.IsOnPath |= tree.IsFailed && index < MaxFailuresFirst;
            top.Children.Add(node);
        }

        top.UnloadedChildren = run.TreeCount - listed.Count;
        _outline = new Outline(top, command);
    }

    /// <summary>Names the command and its time, so that an old recording is not taken for the last run.</summary>
    public static string HeadingOf(IShownRun run)
    {
        var time = run.Time?.ToLocalTime().ToString(", 'at' yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);
        return AnswerText.Line(run.Title, 300) + time;
    }

    public static JsonObject JsonOf(IShownRun run) => new()
    {
        ["command"] = AnswerText.Cut(run.Title, 300),
        ["time"] = run.Time,
    };

    public string ToText(int budget = AnswerText.Budget)
    {
        var failed = _run.FailedCount == 0 ? "none failed" : $"{AnswerText.Number(_run.FailedCount)} failed";
        var trees = AnswerText.Count(_run.TreeCount, "top-level tree");
        var counts = $"{trees} with {AnswerText.Count(_run.CallCount, "call")}, {failed}";
        return AnswerText.Fit(_outline.ChoiceCount, budget - 1, choices =>
            $"{HeadingOf(_run)}\n{counts}\n{OutlineText.Listing(null, _outline.Lines(choices))}".TrimEnd());
    }

    public string ToJson() => AnswerText.Fit(_outline.ChoiceCount, AnswerText.Budget - 1, choices =>
    {
        var json = JsonOf(_run);
        json["trees"] = _run.TreeCount;
        json["calls"] = _run.CallCount;
        json["failed"] = _run.FailedCount;
        json["nodes"] = OutlineText.Json(_outline.Lines(choices));
        return AnswerJson.Of(json);
    });

    private OutlineNode? Opened(TopLevelTree tree, bool folds) =>
        CallAnswer.Prepare(_run, tree, tree.Id, skip: 0, folds, tree.IsFailed ? CallAnswer.WantedRows : WantedRows);

    // Its end is far into a large tree, and a passing one's result tells little.
    private OutlineNode? Closed(TopLevelTree tree)
    {
        var isLarge = !tree.IsFailed && tree.CallCount > 100_000 && _run is RecordedRun;
        var node = isLarge ? ((RecordedRun)_run).StartOf(tree.Id) : _run.NodeAt(tree.Id);
        var size = Math.Max(0, tree.CallCount - 1);
        return node is null ? null : new OutlineNode(node, parent: null) { Size = size, IsSizeInCalls = true };
    }
}

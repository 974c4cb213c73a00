namespace DebugTree.Analysis;

/// <summary>
/// Chooses what to show of a tree that is too large for an answer: the path to a failure, and then level by level. Any
/// number of the first choices make a tree, in which each cut is a line.
/// </summary>
internal sealed class Outline
{
    // No answer has room for more.
    private const int MaxChoices = 400;

    // Of a longer path, the ends are shown.
    private const int PathStart = 6;
    private const int PathEnd = 18;
    private const int LongPath = 8;

    private readonly OutlineNode _top;
    private readonly ShowCommand _command;
    private readonly bool _hasLongPath;
    private readonly Dictionary<OutlineNode, int> _ranks = [];

    // From the last node of a path's start to the first of its end.
    private readonly Dictionary<OutlineNode, (OutlineNode To, int Levels)> _shortcuts = [];

    /// <param name="top">Its own line is not among the lines.</param>
    /// <param name="maxLevels">How many levels beneath it may show, apart from a path.</param>
    public Outline(OutlineNode top, ShowCommand command, int maxLevels = int.MaxValue)
    {
        _top = top;
        _command = command;
        var shown = ChoosePath();
        _hasLongPath = shown.Count > LongPath;
        ChooseLevels(shown, maxLevels);
    }

    public int ChoiceCount => _ranks.Count;

    /// <summary>The lines with the first choices.</summary>
    public List<OutlineLine> Lines(int choices)
    {
        var lines = new List<OutlineLine>();
        AddChildren(_top, depth: 0, choices, lines);
        return lines;
    }

    private static IEnumerable<OutlineNode> InOrderOfWorth(OutlineNode parent)
    {
        var children = parent.Children.FindAll(static each => each.FoldReason is null);

        // Near a failure the last calls tell most. Elsewhere a gap at the end is the easiest to read on from.
        if (!parent.IsOnPath || parent.Node.RecordedId == 0)
            return children;
        return children.AsEnumerable().Reverse().Zip(children)
            .SelectMany(static pair => new[] { pair.First, pair.Second });
    }

    private static long NodesIn(IEnumerable<OutlineNode> siblings) => siblings.Sum(static each => each.Size + 1);

    private void Choose(OutlineNode node) => _ranks.TryAdd(node, _ranks.Count);

    private bool IsChosen(OutlineNode node, int choices) => _ranks.TryGetValue(node, out var rank) && rank < choices;

    /// <returns>By level, the nodes whose children may be shown.</returns>
    private List<List<OutlineNode>> ChoosePath()
    {
        var levels = new List<List<OutlineNode>> { new() { _top } };
        while (_ranks.Count < MaxChoices && levels[^1].SelectMany(PathChildren).ToList() is [_, ..] next)
        {
            next.ForEach(Choose);
            levels.Add(next);
            if (levels.Count == PathStart + 1)
                next.ForEach(AddShortcut);
        }

        return levels;
    }

    private IEnumerable<OutlineNode> PathChildren(OutlineNode parent) =>
        _shortcuts.TryGetValue(parent, out var shortcut)
            ? [shortcut.To]
            : parent.Children.Where(static each => each.IsOnPath);

    private void AddShortcut(OutlineNode from)
    {
        var path = new List<OutlineNode> { from };
        while (path[^1].Children.FindLast(static each => each is { IsOnPath: true, Size: > 0 }) is { } next)
            path.Add(next);
        if (path.Count > PathEnd + 3)
            _shortcuts.Add(from, (path[^PathEnd], path.Count - PathEnd - 1));
    }

    // Each level's parents take turns, so that no one of them uses up the room.
    private void ChooseLevels(List<List<OutlineNode>> path, int maxLevels)
    {
        var parents = new List<OutlineNode> { _top };
        var innermost = path.Count > 2 ? path[^2] : [];
        for (var depth = 1; depth <= maxLevels && parents.Count > 0 && _ranks.Count < MaxChoices; depth++)
        {
            var turns = parents.Concat(depth == 2 ? innermost : []).Distinct()
                .Where(parent => !_shortcuts.ContainsKey(parent))
                .SelectMany(static parent => InOrderOfWorth(parent).Take(MaxChoices).Index())
                .OrderBy(static each => each.Index)
                .Select(static each => each.Item)
                .Distinct()
                .Take(MaxChoices)
                .ToList();
            turns.ForEach(Choose);
            parents = [.. turns.Union(path.ElementAtOrDefault(depth) ?? [])];
        }
    }

    private void AddChildren(OutlineNode parent, int depth, int choices, List<OutlineLine> lines)
    {
        if (_shortcuts.TryGetValue(parent, out var shortcut) && IsChosen(shortcut.To, choices))
        {
            var cut = new OutlineCut($"{AnswerText.Count(shortcut.Levels, "level")} left out", _command(parent.Id));
            lines.Add(new OutlineLine(depth, null, cut));
            AddNode(shortcut.To, depth + 1, choices, lines);
            return;
        }

        var children = parent.Children;
        var position = (long)parent.Skipped;
        if (position > 0)
        {
            var earlier = new OutlineCut($"{AnswerText.Count(position, "earlier node")}", _command(parent.Id));
            lines.Add(new OutlineLine(depth, null, earlier));
        }

        var later = parent.UnloadedChildren - parent.Skipped;
        for (var start = 0; start < children.Count;)
        {
            var end = EndOfRun(children, start, choices);
            var run = children[start..end];
            if (IsChosen(run[0], choices) || run is [{ FoldReason: not null }])
            {
                AddNode(run[0], depth, choices, lines);
            }
            else
            {
                var isLast = end == children.Count && run[0].FoldReason is null;
                lines.Add(new OutlineLine(depth, null, CutOf(parent, run, position, isLast ? later : 0)));
                later = isLast ? 0 : later;
            }

            position += run.Count(static each => each.Id != 0);
            start = end;
        }

        if (later > 0)
            lines.Add(new OutlineLine(depth, null, CutOf(parent, [], position, later)));
    }

    /// <summary>A chosen node stands alone. A cut goes on to the next one, over any folded nodes.</summary>
    private int EndOfRun(List<OutlineNode> siblings, int start, int choices)
    {
        if (IsChosen(siblings[start], choices))
            return start + 1;

        var reason = siblings[start].FoldReason;
        var end = siblings.FindIndex(
            start,
            each => reason is null ? IsChosen(each, choices) : each.FoldReason != reason);
        return end < 0 ? siblings.Count : end;
    }

    private OutlineCut CutOf(OutlineNode parent, List<OutlineNode> run, long position, long unloaded)
    {
        var reason = run.FirstOrDefault()?.FoldReason;
        var what = reason is null
            ? $"{AnswerText.Number(run.Count + unloaded)} more"
            : $"{AnswerText.Count(NodesIn(run), "node")}, {reason}";
        return new OutlineCut(what, _command(parent.Id, position, all: reason is not null));
    }

    private void AddNode(OutlineNode node, int depth, int choices, List<OutlineLine> lines)
    {
        var isOpened = node.Children.Exists(each => IsChosen(each, choices))
            || (_shortcuts.TryGetValue(node, out var shortcut) && IsChosen(shortcut.To, choices))
            || (node is { FoldReason: null, Children: [_, ..] }
                && node.Children.TrueForAll(static each => each.FoldReason is not null));
        var beneath = $"{AnswerText.Count(node.Size, node.IsSizeInCalls ? "call" : "node")} beneath";
        var leftOut = node.FoldReason is null ? beneath : $"{beneath}, {node.FoldReason}";
        var cut = isOpened || node.Size == 0 ? null : new OutlineCut(leftOut, _command(node.Id));
        lines.Add(new OutlineLine(depth, node.Node, cut) { IsShort = _hasLongPath && node.Size > 0 });
        if (isOpened)
            AddChildren(node, depth + 1, choices, lines);
    }
}

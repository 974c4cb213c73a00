using DebugTree.Model;
using DebugTree.Recording;
using DebugTree.Rendering;

namespace DebugTree.Output;

/// <summary>Writes live lines. One that belongs elsewhere than under the last restates its path first.</summary>
internal sealed class LiveListing
{
    // A chain that never ends starts again at the left after this many levels.
    private const int MaxPathLength = 200_000;

    // The last line and its ancestors, as they were shown. Past a gap, a line's depth in the tree is more than its
    // place here.
    private readonly List<Shown> _path = [];

    private KnownExceptions? _exceptions;

    /// <summary>Something else was written, so the next line needs its whole path.</summary>
    public void LosePlace() => _path.Clear();

    public void Write(LiveLine line, LineWriter writer)
    {
        if (_path.Count >= MaxPathLength)
            LosePlace();

        if (writer.Format.ShowExceptionsOnce && RepeatsFailure(line))
            return;

        var missing = new List<Branch>();
        var level = FindShownAncestors(line.Parent, missing);
        if (line.Closes && missing.Count == 0 && IsClosedAlready(line.Node, level))
        {
            Close(level);
            return;
        }

        _path.RemoveRange(level, _path.Count - level);
        writer.StartAt(level, above => _path[above].IsLast);
        foreach (var branch in Ancestors.ToRestate(missing))
            Append(writer, Restated(branch), new Shown(branch.Id, branch.Depth, IsLast: false));

        var isLast = line.Closes || (line.Node.Marks & NodeMarks.Last) != 0;
        Append(writer, line.Node, new Shown(line.Id, (line.Parent?.Depth ?? 0) + 1, isLast));
        if (line.Closes)
            Close(_path.Count - 1);
    }

    // The closing line that follows still says that the branch failed.
    private bool RepeatsFailure(LiveLine line)
    {
        if (line.Parent is null)
            _exceptions = null;
        if (line.Node.Exception is not { } exception)
            return false;

        _exceptions ??= new KnownExceptions();
        var isNewInstance = _exceptions.AddInstance(exception);
        var isNewText = _exceptions.Add(exception);
        return !isNewInstance && !isNewText && line.Id == 0;
    }

    private static TreeNode Restated(Branch branch)
    {
        if (branch.IsGap)
            return new TreeNode(Ancestors.LabelOfGap(branch));

        var label = branch.Label.Span.ToString();
        return new TreeNode(label) { IsContinued = true, Marks = LaterLines.MarksOf(label) };
    }

    /// <returns>How many lines of the path stay.</returns>
    private int FindShownAncestors(Branch? parent, List<Branch> missing)
    {
        var level = _path.Count;
        for (var branch = parent; branch is not null; branch = branch.Parent)
        {
            while (level > 0 && _path[level - 1].Depth > branch.Depth)
                level--;
            if (level > 0 && _path[level - 1].Id == branch.Id)
                return level;
            missing.Add(branch);
        }

        return 0;
    }

    // A child marked as last has drawn the corner, so a closing line is needed only for a result, a time or a failure.
    private bool IsClosedAlready(TreeNode closing, int level) =>
        level < _path.Count && _path[level].IsLast && closing is { Result: null, Duration: null, IsFailed: false };

    // The branch keeps its place in the path, for its parent's closing line to look at, but nothing may go under it.
    private void Close(int level)
    {
        _path.RemoveRange(level, _path.Count - level);
        _path[level - 1] = _path[level - 1] with { Id = 0 };
    }

    private void Append(LineWriter writer, TreeNode node, Shown shown)
    {
        NodeLine.Write(writer, node, _path.Count, shown.IsLast ? SiblingPosition.Last : SiblingPosition.Inner, null);
        _path.Add(shown);
        if (NodeLine.HasExceptionLine(node))
            NodeLine.WriteExceptionLine(writer, node, _path.Count, SiblingPosition.Only);
    }

    /// <summary>A branch whose line has been written.</summary>
    private readonly record struct Shown(long Id, int Depth, bool IsLast);
}

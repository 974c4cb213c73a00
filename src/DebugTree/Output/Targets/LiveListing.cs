using DebugTree.Recording;
using DebugTree.Rendering;

namespace DebugTree.Output;

/// <summary>Writes lines as they come. When one belongs elsewhere than under the last, its path is restated first.</summary>
internal sealed class LiveListing
{
    // The last line and its ancestors.
    private readonly List<(long Id, bool IsLast)> _path = [];

    /// <summary>Something else was written, so the next line needs its whole path.</summary>
    public void LosePlace() => _path.Clear();

    public void Write(LiveLine line, LineWriter writer)
    {
        var missing = new Stack<Branch>();
        var shown = line.Parent;
        for (; shown is not null && (shown.Depth > _path.Count || _path[shown.Depth - 1].Id != shown.Id); shown = shown.Parent)
            missing.Push(shown);

        var depth = shown?.Depth ?? 0;
        if (!(line.Closes && missing.Count == 0 && IsClosedAlready(line.Node, depth)))
        {
            _path.RemoveRange(depth, _path.Count - depth);
            writer.StartAt(depth, above => _path[above].IsLast);
            foreach (var branch in missing)
                Append(writer, new TreeNode(branch.Label.Span.ToString()) { IsContinued = true }, branch.Id, isLast: false);
            Append(writer, line.Node, line.Id, line.Closes || (line.Node.Marks & NodeMarks.Last) != 0);
        }

        if (line.Closes)
            Close(line.Parent!.Depth);
    }

    // A child marked as last has drawn the corner, so a closing line is needed only if it has something to say.
    private bool IsClosedAlready(TreeNode closing, int depth) =>
        depth < _path.Count && _path[depth].IsLast && closing is { Result: null, Duration: null, IsFailed: false };

    // The branch keeps its place in the path, for its parent's closing line to look at, but nothing may go under it.
    private void Close(int depth)
    {
        _path.RemoveRange(depth, _path.Count - depth);
        _path[depth - 1] = (0, _path[depth - 1].IsLast);
    }

    private void Append(LineWriter writer, TreeNode node, long id, bool isLast)
    {
        NodeLine.Write(writer, node, _path.Count, isLast ? Place.Last : Place.Inner, null);
        _path.Add((id, isLast));
        if (NodeLine.HasExceptionLine(node))
            NodeLine.WriteExceptionLine(writer, node, _path.Count, Place.Only);
    }
}

using DebugTree.Run;

namespace DebugTree.Analysis;

// Records whose nodes are not in the ranges: those were shown in an earlier part, or are lost. And nodes with no end.
internal sealed partial class TreeLoader
{
    private static readonly TreeNode LostStart = new("(the start of this tree is missing)") { DroppedCount = 1 };
    private static readonly TreeNode LostCalls =
        new("(some calls are missing from the recording)") { DroppedCount = 1 };

    // The line that stands for lost records, and takes the nodes whose parents are among them.
    private int _gap;

    // A thread raises only its latest count of each method.
    private readonly Dictionary<(int Thread, long Method), ShownCount> _latestCounts = [];

    public ShownCount[] LatestCounts => [.. _latestCounts.Values];

    /// <summary>Marks what the records do not say, once they are loaded.</summary>
    /// <param name="mayLackRecords">Whether the recording is damaged.</param>
    /// <param name="stop">The line for the innermost open node, if no more will come of it.</param>
    public void Finish(bool mayLackRecords, TreeNode? stop)
    {
        var hasLostEnds = mayLackRecords && _tree is { HasRootEnded: true, OpenCount: > 0, IsRequest: false };
        if (_tree.HasGap || hasLostEnds || Rows.RowCount == 0)
            Gap();
        if (_gap != Row.None)
            MarkLostEnds();
        if (stop is not null)
            AddStop(stop);
    }

    /// <summary>
    /// The nodes that are open now: those of the loaded part, and those of earlier ones that it lacks.
    /// </summary>
    public HashSet<long> OpenIds()
    {
        var open = _tree.ShownOpen?.Where(id => !_fates[id].IsListed).ToHashSet() ?? [];
        for (var index = 0; index < Rows.RowCount; index++)
        {
            if (Rows[index] is var row && row.Is(RowFlags.Open))
                open.Add(row.Id);
        }

        return open;
    }

    private void AddStop(TreeNode stop)
    {
        for (var row = Rows.RowCount - 1; row >= 0; row--)
        {
            if (!Rows[row].Is(RowFlags.Open))
                continue;

            Rows.AddNote(row, stop);
            return;
        }
    }

    private void NoteCount(in ChunkReader count)
    {
        var thread = store.Find(ChunkHeader.ChunkOf(count.Id))!.ThreadId;
        if (count.LeftOutCount > 0)
            _latestCounts[(thread, count.Number)] = new ShownCount(count.Id, count.LeftOutCount);
    }

    private void RestateRaisedCounts()
    {
        _latestCounts.Clear();
        foreach (var (id, shown) in _tree.ShownCounts)
        {
            if (!store.TryReadNode(id, out var count))
                continue;

            NoteCount(count);
            var (parent, method, more) = (count.Parent, count.Number, count.LeftOutCount - shown);
            if (more > 0)
                Rows.Count(Restate(parent).Row, method, more);
        }
    }

    /// <summary>Lists a node and its ancestors again.</summary>
    /// <returns>The gap, if the node is lost.</returns>
    private NodeFate Restate(long id)
    {
        var missing = new Stack<long>();
        var seen = new HashSet<long>();
        var fate = default(NodeFate);
        while (id != 0 && !(fate = _fates[id]).IsKnown && seen.Add(id))
        {
            if (!store.TryReadNode(id, out var node) || !node.MayHaveChildren || node.Tree != _tree.Id)
                break;

            missing.Push(id);
            id = node.Parent;
        }

        var isFromRoot = id == 0 && missing.Count > 0 && Rows.RowCount == 0;
        var row = Row.None;
        if (!isFromRoot)
            row = fate.IsKnown ? fate.Row : Gap();
        while (missing.TryPop(out id) && store.TryReadNode(id, out var node))
        {
            row = List(node, row, RowFlags.Continued);
            if (_tree.ShownOpen?.Contains(id) != true)
                Rows.Edit(row).Clear(RowFlags.Open);
        }

        return NodeFate.Listed(row);
    }

    private int Gap()
    {
        if (_gap != Row.None)
            return _gap;

        if (Rows.RowCount == 0 && store.TryReadNode(_tree.Id, out var root) && root.Parent == 0)
            List(root, Row.None, RowFlags.Continued);
        return _gap = Rows.RowCount == 0 ? Rows.AddNote(Row.None, LostStart) : Rows.AddNote(0, LostCalls);
    }

    // Only the path to the latest node is known to be open still. The others may have ended in the gap.
    private void MarkLostEnds()
    {
        var stillOpen = new HashSet<int>();
        for (var row = _tree.HasRootEnded ? Row.None : 0; row != Row.None; row = LastOpenChild(row))
            stillOpen.Add(row);

        for (var index = 0; index < Rows.RowCount; index++)
        {
            if (!Rows[index].Is(RowFlags.Open) || stillOpen.Contains(index))
                continue;

            Rows.Edit(index).Clear(RowFlags.Open);
            Rows.Edit(index).Set(RowFlags.EndIsLost);
        }
    }

    private int LastOpenChild(int parent)
    {
        var last = Rows[parent].LastChild;
        var found = Row.None;
        for (var child = last; child != Row.None;)
        {
            child = Rows[child].Next;
            if (child != _gap && !Rows[child].Is(RowFlags.Count | RowFlags.Amendment))
                found = child;
            if (child == last)
                break;
        }

        return found != Row.None && Rows[found].Is(RowFlags.Open) ? found : Row.None;
    }
}

using System.Runtime.CompilerServices;
using DebugTree.Run;

namespace DebugTree.Analysis;

// Loading for show: one node and the top levels beneath it, with the path to each failure. The rest is only counted.
internal sealed partial class TreeLoader
{
    private SubtreeSelection? _selection;

    public void LoadBeneath(ScannedTree tree, SubtreeSelection selection, TreeNode? stop)
    {
        _selection = selection;
        Load(tree, maxCalls: 0);
        _selection = null;
        if (stop is not null)
            AddStop(stop);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddIfBeneath(in ChunkReader record, Chunk chunk, SubtreeSelection selection)
    {
        var fate = _fates[record.IsNode ? record.Parent : record.Id];
        if (!fate.IsKnown)
        {
            if (record.Id == selection.Id && record.IsNode)
                ListSelected(record);
        }
        else if (!record.IsNode)
        {
            AddEnd(record, Row.PlaceOf(chunk.Number, record.Offset));
        }
        else if (fate.IsListed)
        {
            AddChild(record, fate.Row, selection);
        }
        else
        {
            selection.CountUnloaded(fate.Row);
            AddUnlisted(record, fate);
        }
    }

    private void ListSelected(in ChunkReader node)
    {
        var row = List(node, Row.None, RowFlags.None);
        if (node.Kind == RecordKind.Changed && store.TryReadNode(node.Parent, out var call))
            Rows.Edit(row).End = call.Number;
    }

    private void AddChild(in ChunkReader node, int parent, SubtreeSelection selection)
    {
        // A count is no child of its own for --skip, since several records may make one line.
        if (node.Kind == RecordKind.LeftOut)
        {
            AddOther(node, parent);
            return;
        }

        // These few say how the parent ended, and a statement may yet be taken back.
        var isKept = node.IsFailure || !(node.Opens || node.Kind is RecordKind.Leaf or RecordKind.Yield)
            || (node.Kind == RecordKind.Leaf && NodeDecoder.IsExceptionText(node));
        if (selection.Skips(parent) || (!isKept && !selection.Admits(parent, Rows.RowCount)))
        {
            selection.CountUnloadedChild(parent);
            _fates[node.Id] = NodeFate.Beneath(parent);
            return;
        }

        selection.SetParent(Rows.RowCount, parent);
        if (node.Kind == RecordKind.Call)
            List(node, parent, RowFlags.None);
        else
            AddOther(node, parent);
    }
}

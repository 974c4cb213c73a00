using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>Takes the constructors and lambdas that have nothing to tell out of a loaded tree's listing.</summary>
internal sealed class MinorCalls(RowTable rows, NodeDecoder decoder)
{
    private const RowFlags Telling = RowFlags.Open | RowFlags.Failed | RowFlags.Continued | RowFlags.EndIsLost
        | RowFlags.Count | RowFlags.Note | RowFlags.Amendment;

    /// <param name="candidates">Their rows, in order. A child comes after its parent, and is judged first.</param>
    public void LeaveOut(SpillList<int> candidates)
    {
        for (var i = candidates.Count - 1; i >= 0; i--)
        {
            if (!rows[candidates[i]].Is(Telling))
                LeaveOut(candidates[i]);
        }
    }

    private void LeaveOut(int index)
    {
        var row = rows[index];
        var (count, child) = ShownChildrenOf(row);
        if (count > 1)
            return;

        var result = decoder.ResultOf(row);
        var isLambda = decoder.MethodOf(decoder.RecordOf(row)).Role.HasFlag(MethodRole.Lambda);
        if (count == 0 && result is null)
            rows.Hide(index, hasThrown: static _ => false);
        else if (count == 1 && isLambda && PassesOn(rows[child], result))
            rows.ReplaceWithChild(index, child);
    }

    private bool PassesOn(Row child, string? result) =>
        !child.Is(RowFlags.Open | RowFlags.Count | RowFlags.Note)
        && decoder.KindOf(child) == RecordKind.Call
        && (result is null || result == decoder.ResultOf(child));

    /// <returns>How many there are, up to 2, and the last of those.</returns>
    private (int Count, int Row) ShownChildrenOf(Row parent)
    {
        var (count, shown) = (0, Row.None);
        var last = parent.LastChild;
        for (var child = last; child != Row.None && count < 2; child = child == last ? Row.None : child)
        {
            child = rows[child].Next;
            if (!rows[child].IsHidden)
                (count, shown) = (count + 1, child);
        }

        return (count, shown);
    }
}

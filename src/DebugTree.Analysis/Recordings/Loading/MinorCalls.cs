using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>Takes the constructors and lambdas that have nothing to tell out of a loaded tree's listing.</summary>
internal sealed class MinorCalls(RowTable rows, NodeDecoder decoder)
{
    private const RowFlags Telling = RowFlags.Open | RowFlags.Failed | RowFlags.Continued | RowFlags.EndIsLost
        | RowFlags.Count | RowFlags.Note | RowFlags.Amendment;

    // The latest constructor that was left out, and the name of its type.
    private (int Row, string Type) _created = (Row.None, "");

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
        var method = decoder.MethodOf(decoder.RecordOf(row));
        var isLambda = method.Role.HasFlag(MethodRole.Lambda);
        if (count == 0 && (result is null || ReturnsCreated(row, result)))
        {
            rows.Hide(index, hasThrown: static _ => false);
            _created = isLambda ? _created : (index, method.Name.Split(' ', '.')[^1]);
        }
        else if (count == 1 && isLambda && PassesOn(rows[child], result))
        {
            rows.ReplaceWithChild(index, child);
        }
    }

    // As a service's factory does.
    private bool ReturnsCreated(Row lambda, string result) =>
        lambda.LastChild != Row.None && lambda.LastChild == _created.Row && result.Split(' ', '<')[0] == _created.Type;

    private bool PassesOn(Row child, string? result) =>
        !child.Is(RowFlags.Open | RowFlags.Count | RowFlags.Note)
        && decoder.KindOf(child) is RecordKind.Call or RecordKind.Branch
        && (result is null || result == decoder.ResultOf(child));

    /// <returns>How many there are, up to 2, and the last of those.</returns>
    private (int Count, int Row) ShownChildrenOf(Row parent)
    {
        var count = 0;
        var shown = Row.None;
        var last = parent.LastChild;
        for (var child = last; child != Row.None && count < 2; child = child == last ? Row.None : child)
        {
            child = rows[child].Next;
            if (rows[child].IsHidden)
                continue;

            count++;
            shown = child;
        }

        return (count, shown);
    }
}

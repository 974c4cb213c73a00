using System.Runtime.CompilerServices;
using DebugTree.Run;

namespace DebugTree.Analysis;

// Loading for a search: a call is tried when it ends, and gets a row only if it matches or is above a match. Until then
// its fate holds its record's offset. That spares the rows of millions of calls.
internal sealed partial class TreeLoader
{
    private static readonly NodeFate PassedOver = NodeFate.Beneath(ChunkHeader.BufferSize);

    private readonly Stack<Row> _revealed = [];
    private RecordMatcher? _matcher;

    /// <summary>Loads at least the nodes that match, with their ancestors. All calls must have ended.</summary>
    /// <returns>
    /// False if the tree needs a full load after all, as when late work matches beneath a call that did not.
    /// </returns>
    public bool TryLoadMatches(ScannedTree tree, NodeMatcher matcher)
    {
        _matcher = new RecordMatcher(decoder, matcher, tree.Process);
        Load(tree, maxCalls: 0);
        var isComplete = _matcher is not null;
        _matcher = null;
        return isComplete;
    }

    /// <returns>False to give up.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TrySearch(in ChunkReader record, Chunk chunk, RecordMatcher matcher)
    {
        if (record is { Kind: RecordKind.Call, Parent: not 0 })
        {
            _fates[record.Id] = NodeFate.Beneath(record.Offset);
            return true;
        }

        if (record.IsNode)
            return !MayMatch(record, chunk, matcher) || TryAddRevealed(record);

        var fate = _fates[record.Id];
        var place = Row.PlaceOf(chunk.Number, record.Offset);
        if (record.Ends && IsUntried(fate) && !matcher.MatchesCall(RowOf(record.Id, fate) with { End = place }, record))
        {
            _fates[record.Id] = PassedOver;
            return true;
        }

        if (!TryReveal(record.Id))
            return false;

        AddEnd(record, place);
        return true;
    }

    // Scopes, events and statements may be amended later, so the search itself tries those.
    private bool MayMatch(in ChunkReader node, Chunk chunk, RecordMatcher matcher)
    {
        if (node.Parent == 0 || node.Kind is RecordKind.Branch or RecordKind.Leaf)
            return true;
        if (node.Kind is RecordKind.Statement or RecordKind.Turns)
            return true;
        if (node.Kind != RecordKind.Changed)
            return matcher.MatchesLeaf(node, chunk, method: 0);

        var parent = _fates[node.Parent];
        return !IsUntried(parent)
            || matcher.MatchesLeaf(node, chunk, decoder.RecordOf(RowOf(node.Parent, parent)).Number);
    }

    private static bool IsUntried(NodeFate fate) => fate.IsKnown && !fate.IsListed && fate != PassedOver;

    private static Row RowOf(long id, NodeFate untried) => new(RowFlags.None, id, offset: untried.Row, start: 0);

    private bool TryAddRevealed(in ChunkReader node)
    {
        if (node.Parent != 0 && !TryReveal(node.Parent))
            return false;

        AddNode(node);
        return true;
    }

    private bool TryReveal(long id)
    {
        _revealed.Clear();
        NodeFate fate;
        while (!(fate = _fates[id]).IsListed)
        {
            if (!IsUntried(fate) || _revealed.Count > MaxMethods || !store.TryReadNode(id, out var call))
                return false;

            _revealed.Push(new Row(RowFlags.Open, id, call.Offset, call.Time));
            id = call.Parent;
        }

        while (_revealed.TryPop(out var row))
            _fates[row.Id] = fate = NodeFate.Listed(Rows.Add(fate.Row, row));
        return true;
    }
}

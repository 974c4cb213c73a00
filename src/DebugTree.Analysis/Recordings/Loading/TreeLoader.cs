using System.Runtime.CompilerServices;
using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>
/// The second pass, over one tree: merges its threads' records by time, and links them into rows. It decodes no value
/// either. What it lists depends only on the records, and never on when they were read.
/// </summary>
internal sealed partial class TreeLoader(ChunkStore store, NodeDecoder decoder) : IDisposable
{
    private readonly RowIndex _fates = new();
    private readonly PriorityQueue<ChunkRange, (long Time, int Chunk)> _ranges = new();
    private readonly SpillList<int> _minorCalls = new();
    private ScannedTree _tree = null!;
    private Func<Row, bool>? _hasThrown;

    public RowTable Rows { get; } = new();

    /// <summary>Whose the rows are, until the next load.</summary>
    public RecordedTree? LoadedFor { get; set; }

    /// <param name="maxCalls">How often each method is listed; 0 for no limit.</param>
    public void Load(ScannedTree tree, int maxCalls)
    {
        _tree = tree;
        LoadedFor = null;
        _ranges.Clear();
        Rows.Clear();
        _fates.Clear();
        _minorCalls.Clear();
        StartLimiting(maxCalls);
        _gap = Row.None;
        RestateRaisedCounts();
        foreach (var range in Merged(tree))
            _ranges.Enqueue(range, (range.From.Time, range.Chunk.Number));

        while (_ranges.TryDequeue(out var range, out _))
            Read(range, until: _ranges.TryPeek(out _, out var next) ? next.Time : long.MaxValue);
        if (tree.IsExcused)
            Rows.ClearFailures();
    }

    /// <summary>For a listing, once the tree is loaded.</summary>
    public void LeaveOutMinorCalls() => new MinorCalls(Rows, decoder).LeaveOut(_minorCalls);

    public void Dispose()
    {
        _minorCalls.Dispose();
        Rows.Dispose();
        _fates.Dispose();
    }

    // A chunk that was scanned bit by bit may have several ranges.
    private static List<ChunkRange> Merged(ScannedTree tree)
    {
        if (tree.Ranges.Count == 1 && tree.ShownRanges == 0)
            return tree.Ranges;

        var merged = new List<ChunkRange>();
        foreach (var range in tree.Ranges.Skip(tree.ShownRanges).OrderBy(static range => range.Chunk.Number))
        {
            if (merged.Count > 0 && merged[^1].Chunk == range.Chunk)
                merged[^1] = range with { From = merged[^1].From };
            else
                merged.Add(range);
        }

        return merged;
    }

    /// <summary>Reads a range's records up to a time, and queues the rest.</summary>
    private void Read(ChunkRange range, long until)
    {
        _fates.Enter(range);
        var chunk = range.Chunk;
        var tree = _tree.Id;
        var record = new ChunkReader(store.Hold(chunk)[..range.End], range.From);
        while (record.MoveNext())
        {
            if (record.Tree != tree)
                continue;
            if (record.Time > until)
            {
                _ranges.Enqueue(range with { From = record.Before }, (record.Time, chunk.Number));
                return;
            }

            if (_matcher is { } matcher)
            {
                if (TrySearch(record, chunk, matcher))
                    continue;

                _matcher = null;
                _ranges.Clear();
                return;
            }

            if (_selection is { } selection)
                AddIfBeneath(record, chunk, selection);
            else if (record.IsNode)
                AddNode(record);
            else
                AddEnd(record, Row.PlaceOf(chunk.Number, record.Offset));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddNode(in ChunkReader node)
    {
        if (node.Parent == 0 && Rows.RowCount == 0)
        {
            _ = node.Kind == RecordKind.Call && TryCount(node.Number);
            List(node, Row.None, RowFlags.None);
            return;
        }

        var parent = _fates[node.Parent];
        if (!parent.IsKnown)
            parent = Restate(node.Parent);

        if (!parent.IsListed)
            AddUnlisted(node, parent);
        else if (node.Kind != RecordKind.Call)
            AddOther(node, parent.Row);
        else if (TryCount(node.Number))
            ListCall(node, parent.Row);
        else
            LeaveOut(node, parent.Row);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ListCall(in ChunkReader call, int parent)
    {
        var row = List(call, parent, RowFlags.None);
        if ((_tree.Process.MethodOf(call.Number).Role & (MethodRole.Constructor | MethodRole.Lambda)) != 0)
            _minorCalls.Add(row);
    }

    private void AddOther(in ChunkReader node, int parent)
    {
        if (node.Kind == RecordKind.LeftOut)
        {
            Rows.Count(parent, node.Number, node.LeftOutCount);
            NoteCount(node);
        }
        else if (node.Kind == RecordKind.Turns)
        {
            Rows.SetTurns(List(node, parent, RowFlags.None), node.Number);
        }
        else if (node.Kind != RecordKind.Changed)
        {
            ForgetThrowOnOther(node);
            List(node, parent, RowFlags.None);
        }
        else if (decoder.MethodIfChanged(Rows[parent], node) is { } method)
        {
            Rows.Edit(List(node, parent, RowFlags.None)).End = method;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int List(in ChunkReader node, int parent, RowFlags flags)
    {
        flags |= (node.Opens ? RowFlags.Open : 0) | (node.IsFailure ? RowFlags.Failed : 0);
        var row = Rows.Add(parent, new Row(flags, node.Id, node.Offset, node.Time));
        _fates[node.Id] = NodeFate.Listed(row);
        return row;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddEnd(in ChunkReader record, long place)
    {
        if (record.Kind == RecordKind.Link)
            return;

        var fate = _fates[record.Id];
        if (!fate.IsKnown)
        {
            // What an earlier part has shown cannot be taken back.
            if (record.Kind == RecordKind.Fold)
                return;

            fate = Restate(record.Id);
            if (fate.Row == _gap)
                return;
        }

        if (_throws.Count > 0 || !fate.IsListed)
            FollowThrow(record, place, fate);
        if (!fate.IsListed)
            return;

        if (record.Ends)
            Rows.End(fate.Row, place, record.IsFailure);
        else if (record.Kind == RecordKind.Verdict)
            Rows.Edit(fate.Row).Set(record.IsFailure ? RowFlags.Failed : 0);
        else if (record.Kind != RecordKind.Fold)
            Rows.Amend(fate.Row, place, record.IsFailure);
        else if (record.Number == 0)
            Rows.Hide(fate.Row, _hasThrown ??= HasThrown);
        else if (Rows[fate.Row] is var row && !row.Is(RowFlags.Note) && decoder.KindOf(row) == RecordKind.Turns)
            Rows.SetTurns(fate.Row, record.Number);
    }

    private bool HasThrown(Row row) =>
        !row.Is(RowFlags.Count | RowFlags.Note | RowFlags.Amendment)
        && decoder.RecordOf(row) is { Kind: RecordKind.Leaf } leaf && NodeDecoder.IsExceptionText(leaf);
}

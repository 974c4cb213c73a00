using System.Runtime.CompilerServices;
using DebugTree.Run;

namespace DebugTree.Analysis;

// The limit on listed calls. A call past it is counted, and nothing beneath it is listed but errors. If it throws, it
// is listed after all, with the calls that the exception came through.
internal sealed partial class TreeLoader
{
    // Exceptions that are handled may be as many as the calls.
    private const int MaxShownFailures = 10;
    private const int MaxMethods = 10_000_000;

    private readonly List<int> _countedMethods = [];

    // By a call's id, the unlisted calls that the last exception to arrive there has left.
    private readonly Dictionary<long, Throw> _throws = [];
    private int[] _callCounts = [];
    private int _maxCalls;

    private void StartLimiting(int maxCalls)
    {
        _maxCalls = maxCalls;
        _throws.Clear();
        foreach (var method in _countedMethods)
            _callCounts[method] = 0;
        _countedMethods.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryCount(long method)
    {
        if (_maxCalls == 0 || (ulong)method > MaxMethods)
            return true;
        if (method >= _callCounts.Length)
            Array.Resize(ref _callCounts, (2 * (int)method) + 16);

        ref var count = ref _callCounts[method];
        if (count == 0)
            _countedMethods.Add((int)method);
        if (count == _maxCalls)
            return false;

        count++;
        return true;
    }

    private void LeaveOut(in ChunkReader call, int parent)
    {
        Rows.Count(parent, call.Number, 1);
        _fates[call.Id] = NodeFate.Beneath(parent);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddUnlisted(in ChunkReader node, NodeFate parent)
    {
        if (node.IsFailure)
            List(node, parent.Row, RowFlags.None);
        else if (node.Opens || node.Kind is RecordKind.Statement or RecordKind.Turns)
            _fates[node.Id] = parent;
        else if (node.Kind == RecordKind.Leaf && NodeDecoder.IsExceptionText(node))
            _throws[node.Parent] = ThrowOf(node);
    }

    // What was null and the locals are the records just before the text.
    private Throw ThrowOf(in ChunkReader text)
    {
        var thrown = new Throw(text.Id, End: 0, IsFailure: false, Inner: null);
        for (var id = text.Id - 1; id >= text.Id - 2 && store.TryReadNode(id, out var node); id--)
        {
            if (node.Parent == text.Parent && NodeDecoder.IsAboutThrow(node))
                thrown = new Throw(id, End: 0, IsFailure: false, thrown);
        }

        return thrown;
    }

    // A call that has thrown an exception of its own has handled the earlier one.
    private void ForgetThrowOnOther(in ChunkReader node)
    {
        if (_throws.Count > 0 && node.Kind == RecordKind.Leaf && NodeDecoder.IsExceptionText(node))
            _throws.Remove(node.Parent);
    }

    private void FollowThrow(in ChunkReader record, long place, NodeFate fate)
    {
        if (!record.Ends)
        {
            if (record.IsFailure && !fate.IsListed)
                Rows.AddNote(fate.Row, NodeDecoder.FailureOf(record));
            return;
        }

        Throw? inner = null;
        if (_throws.Count > 0)
            _throws.Remove(record.Id, out inner);
        if (record.Kind != RecordKind.Threw)
            return;

        if (fate.IsListed)
            ListThrow(inner, fate.Row);
        else
            PassOn(new Throw(record.Id, place, record.IsFailure, inner), fate.Row);
    }

    private void PassOn(Throw thrown, int anchor)
    {
        if (!store.TryReadNode(thrown.Id, out var call))
            return;

        var isCounted = _fates[call.Parent].IsListed;
        var mayShow = isCounted && Rows.Count(anchor, call.Number, 0).Failures++ < MaxShownFailures;
        if (mayShow || thrown.IsFailure)
        {
            ListThrow(thrown, anchor);
            return;
        }

        // Scopes between the two calls are passed over.
        var caller = call.Parent;
        for (var steps = 0; steps < MaxMethods && store.TryReadNode(caller, out var above); steps++)
        {
            if (above.Kind == RecordKind.Call)
                break;
            caller = above.Parent;
        }

        _throws[caller] = thrown;
    }

    /// <param name="anchor">Where the outermost call goes, unless its parent is listed.</param>
    private void ListThrow(Throw? thrown, int anchor)
    {
        for (; thrown is not null && store.TryReadNode(thrown.Id, out var node); thrown = thrown.Inner)
        {
            var parent = _fates[node.Parent];
            var isCounted = parent.IsListed && _fates[node.Id] == NodeFate.Beneath(parent.Row);
            if (isCounted)
                Rows.Count(parent.Row, node.Number, -1);

            var row = List(node, isCounted ? parent.Row : anchor, RowFlags.None);
            if (!node.Opens)
                continue;

            Rows.End(row, thrown.End, thrown.IsFailure);
            anchor = row;
        }
    }

    /// <summary>
    /// An unlisted call that an exception has left or, innermost, a leaf about the exception.
    /// </summary>
    private sealed record Throw(long Id, long End, bool IsFailure, Throw? Inner);
}

using System.Globalization;
using DebugTree.Diagnostics;
using DebugTree.Model;
using DebugTree.Recording;
using DebugTree.Threading;

namespace DebugTree.Output;

// What gives way when the writer is too slow: passing trees, then those with an exception, and failed ones last.
internal sealed partial class OutputQueue
{
    // The waiting items that a more important one may replace, oldest first, by their importance.
    private readonly LinkedList<Item>[] _replaceable = [new(), new()];

    private long _nodesDropped;
    private bool _hasDroppedFailure;

    // What an idle writer is about to pick up is as good as on its way.
    private bool IsFull()
    {
        var isIdle = _added - _written == _items.Count;
        var next = isIdle && _items.Count > 0 ? _items.Peek().Delivery?.Load : null;
        return (_waiting - (next ?? default)).Reaches(Load.Full);
    }

    /// <summary>Drops waiting items that are less important, until the queue is no longer full.</summary>
    private bool TryMakeRoom(Importance importance)
    {
        for (var lower = Importance.Passing; lower < importance; lower++)
        {
            // The newest go first, so that the gap is beside the line that counts it.
            var items = _replaceable[(int)lower];
            while (IsFull() && items.Last?.Value is { Delivery: { } delivery } item)
            {
                items.RemoveLast();
                item.Delivery = null;
                _waiting -= delivery.Load;
                delivery.Store?.ReleaseSoon();
                CountDropped(delivery);
            }
        }

        return !IsFull();
    }

    // A writer that keeps up never needs the lists.
    private void NoteReplaceable(Item item, Importance importance)
    {
        if (importance != Importance.Failed && _waiting.Reaches(Load.Batch))
            item.Replaceable = _replaceable[(int)importance].AddLast(item);
    }

    private void CountDropped(Delivery delivery)
    {
        if (_nodesDropped == 0)
            Enqueue(new Item { IsDropNotice = true });
        _nodesDropped += delivery.Load.Nodes;
        _hasDroppedFailure |= delivery.Importance == Importance.Failed;
    }

    private Delivery TakeDropNotice()
    {
        long count;
        bool hasFailure;
        using (new QuietLock(_gate))
        {
            (count, hasFailure) = (_nodesDropped, _hasDroppedFailure);
            (_nodesDropped, _hasDroppedFailure) = (0, false);
        }

        var text = $"{count.ToString(CultureInfo.InvariantCulture)} nodes dropped: the writer was too slow";
        TreeDiagnostics.ReportLoss(Loss.WriterTooSlow, new IOException(text + "."));
        var notice = new TreeNode($"({text})") { DroppedCount = count, IsFailed = hasFailure };
        return new Delivery(new Forest([notice]), default);
    }
}

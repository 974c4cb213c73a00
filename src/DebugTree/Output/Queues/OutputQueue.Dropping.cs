using System.Globalization;
using DebugTree.Diagnostics;
using DebugTree.Model;
using DebugTree.Recording;
using DebugTree.Threading;

namespace DebugTree.Output;

// What is dropped when the writer is too slow: passing trees, then those with an exception, and failed ones last.
internal sealed partial class OutputQueue
{
    // The waiting items that a more important one may replace, oldest first, by their importance.
    private readonly LinkedList<QueueSlot>[] _replaceable = [new(), new()];

    private long _nodesDropped;
    private bool _hasDroppedFailure;

    // The item that an idle writer is about to take does not count as waiting.
    private bool IsFull()
    {
        var isIdle = _added - _written == _slots.Count;
        var next = isIdle && _slots.Count > 0 ? _slots.Peek().OutputItem?.Size : null;
        return (_waiting - (next ?? default)).Reaches(QueueSize.Full);
    }

    /// <summary>Drops waiting items that are less important, until the queue is no longer full.</summary>
    private bool TryMakeRoom(Importance importance)
    {
        for (var lower = Importance.Passing; lower < importance; lower++)
        {
            // The newest go first, so that the gap is beside the line that counts it.
            var slots = _replaceable[(int)lower];
            while (IsFull() && slots.Last?.Value is { OutputItem: { } item } slot)
            {
                slots.RemoveLast();
                slot.OutputItem = null;
                _waiting -= item.Size;
                item.Store?.ReleaseSoon();
                CountDropped(item);
            }
        }

        return !IsFull();
    }

    // A writer that keeps up never needs the lists.
    private void NoteReplaceable(QueueSlot slot, Importance importance)
    {
        if (importance != Importance.Failed && _waiting.Reaches(QueueSize.Batch))
            slot.Replaceable = _replaceable[(int)importance].AddLast(slot);
    }

    private void CountDropped(OutputItem item)
    {
        if (_nodesDropped == 0)
            Enqueue(new QueueSlot { IsDropNotice = true });
        _nodesDropped += item.Size.Nodes;
        _hasDroppedFailure |= item.Importance == Importance.Failed;
    }

    private OutputItem TakeDropNotice()
    {
        long count;
        bool hasFailure;
        using (new UninterruptibleLock(_gate))
        {
            (count, hasFailure) = (_nodesDropped, _hasDroppedFailure);
            (_nodesDropped, _hasDroppedFailure) = (0, false);
        }

        var text = $"{count.ToString(CultureInfo.InvariantCulture)} nodes dropped: the writer was too slow";
        TreeDiagnostics.ReportLoss(LossKind.WriterTooSlow, new IOException(text + "."));
        var notice = new TreeNode($"({text})") { DroppedCount = count, IsFailed = hasFailure };
        return new OutputItem(new Forest([notice]), default);
    }
}

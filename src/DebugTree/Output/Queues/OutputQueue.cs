using DebugTree.Diagnostics;
using DebugTree.Recording;
using DebugTree.Threading;

namespace DebugTree.Output;

/// <summary>
/// Writes items to one target, in order, on a thread of its own, so that a blocked target cannot hang the logging code.
/// This file adds items, and makes callers wait.
/// </summary>
internal sealed partial class OutputQueue
{
    private const string TooSlow = "A stream's writer is too slow, so nodes are being dropped.";

    private readonly object _gate = new();
    private readonly Queue<QueueSlot> _slots = new();
    private readonly BackpressurePolicy _backpressure = new();
    private QueueSize _waiting;
    private long _added;
    private long _written;

    // The predicates, if every stream has one. They outlast the last stream, since its remaining items need them.
    private StreamRules? _filter;

    public OutputQueue(StreamTarget target) => Target = target;

    public StreamTarget Target { get; }

    /// <summary>Changed only under the store's lock.</summary>
    public StreamRules Rules
    {
        get;
        set
        {
            field = value;
            if (value.HasStreams)
                _filter = value.HasFilter ? value : null;
        }
    } = StreamRules.None;

    /// <summary>Adds an item. A full queue drops the least important, unless callers wait. Runs no user code.</summary>
    public QueuedWrite Add(OutputItem item, FilterMode filterMode)
    {
        if (filterMode == FilterMode.WholeTree && Rules.Rejects(item))
            return new QueuedWrite(this, CallerAction.None, 0);

        // A ToString that logs from inside Console.WriteLine holds the very lock that the target needs.
        var canWait = filterMode != FilterMode.Final && !Target.IsLockedByCaller;

        using var _ = new UninterruptibleLock(_gate);
        var action = canWait ? _backpressure.Decide(Rules, _waiting) : CallerAction.None;

        // Callers that wait bound the queue by themselves.
        var importance = Rules.ImportanceOf(item);
        var wasDropping = _nodesDropped > 0;
        if (action == CallerAction.None && filterMode != FilterMode.Final && !TryMakeRoom(importance))
            CountDropped(item);
        else
            Accept(item, filterMode, importance, Rules.BatchesWhenBusy && action != CallerAction.WaitForWrite);

        if (!wasDropping && _nodesDropped > 0)
            action = CallerAction.ReportDropping;
        if (action == CallerAction.None && _writer is WriterState.NotRunning or WriterState.Asleep)
            action = CallerAction.WakeWriter;
        if (action == CallerAction.None && canWait && NeedsCallerToDrain)
            action = CallerAction.WaitForWrite;

        var large = item.Size.Reaches(QueueSize.HighWaterMark) ? new LargeWrite(item.Size.Nodes, Progress) : null;
        return new QueuedWrite(this, action, _added, large);
    }

    /// <summary>Whether the caller of this write would still wait.</summary>
    public bool IsPending(QueuedWrite write)
    {
        using var _ = new UninterruptibleLock(_gate);
        return write.Action is CallerAction.WaitForWrite or CallerAction.WaitForSpace
            && !IsDone(write) && !_backpressure.IsBehind;
    }

    /// <summary>Performs the write's <see cref="CallerAction"/>. Call <see cref="Wake"/> first.</summary>
    /// <param name="write">What <see cref="Add"/> gave.</param>
    /// <param name="since">When the caller began to wait, for this queue or another.</param>
    public void Complete(QueuedWrite write, OutputTime since)
    {
        if (write.Action == CallerAction.ReportDropping)
            TreeDiagnostics.ReportLoss(LossKind.WriterTooSlow, new IOException(TooSlow));
        else if (ProcessEnd.HasExited)
            Drain(DrainTimeout.AtExit(since));
        else if (write.Action != CallerAction.WakeWriter && !IsWriting)
            Await(write, since);
    }

    private void Accept(OutputItem item, FilterMode filterMode, Importance importance, bool isBatched)
    {
        // An exit writer that shares the queue gets all that is left.
        var filter = filterMode == FilterMode.Unfiltered || item.IsExitFlush ? null : _filter;
        var slot = new QueueSlot { OutputItem = item, FilterMode = filterMode, Filter = filter, IsBatched = isBatched };
        Enqueue(slot);
        item.Store?.Hold();
        _waiting += item.Size;
        if (filterMode != FilterMode.Final)
            NoteReplaceable(slot, importance);
    }

    private void Enqueue(QueueSlot slot)
    {
        _slots.Enqueue(slot);
        Volatile.Write(ref _added, _added + 1);
    }

    private void Await(QueuedWrite write, OutputTime since)
    {
        if (write.Action == CallerAction.WaitForWrite)
            SpinBriefly(ref _written, write.Number);

        var limit = ProcessEnd.Limit(Rules.MaxBlock);
        var progress = Progress;
        bool givesUp;
        using (var gate = new UninterruptibleLock(_gate))
        {
            while (!IsDone(write) && !_backpressure.IsBehind)
            {
                var left = since.MillisecondsLeftOf(limit);
                if (left <= 0)
                    break;
                gate.Wait(left);
            }

            if (IsDone(write))
                _backpressure.NoteInTime();
            if (IsDone(write) || _backpressure.IsBehind)
                return;

            // The writer is not behind, so later calls wait again, and no part of the tree is dropped.
            if (write.Large?.IsMoving(progress, Progress) == true)
                return;

            // All waiting callers are released, and that counts as one timeout.
            givesUp = _backpressure.NoteTimeout();
            Monitor.PulseAll(_gate);
        }

        if (givesUp)
        {
            TreeDiagnostics.Report(new TimeoutException(
                "A stream's writer held logging up for MaxBlock twice in a row, so logging no longer waits for it. "
                + "Does it need a lock or a thread that the logging code has?"));
        }
    }

    private bool IsDone(QueuedWrite write) =>
        _written >= write.Number
        || (write.Action == CallerAction.WaitForSpace && !_waiting.Reaches(QueueSize.HighWaterMark));

    // Going to sleep and being woken costs more than writing a small tree.
    private static void SpinBriefly(ref long counter, long goal)
    {
        if (Environment.ProcessorCount == 1)
            return;

        var start = new OutputTime(TimeProvider.System);
        while (Volatile.Read(ref counter) < goal && start.Elapsed.TotalMilliseconds < 0.03)
            Thread.SpinWait(4);
    }

    /// <summary>One place in the queue.</summary>
    private sealed class QueueSlot
    {
        /// <summary>What to write; null for a drop notice, and once a more important item has replaced it.</summary>
        public OutputItem? OutputItem { get; set; }

        public FilterMode FilterMode { get; init; }

        /// <summary>The predicates that must agree, if any.</summary>
        public StreamRules? Filter { get; init; }

        /// <summary>Whether it may share a write with its neighbours.</summary>
        public bool IsBatched { get; init; }

        /// <summary>Whether it stands for the line that counts the dropped nodes.</summary>
        public bool IsDropNotice { get; init; }

        public LinkedListNode<QueueSlot>? Replaceable { get; set; }
    }
}

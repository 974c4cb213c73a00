using DebugTree.Diagnostics;
using DebugTree.Recording;
using DebugTree.Threading;

namespace DebugTree.Output;

/// <summary>
/// Carries deliveries to one target, in order, on a thread of its own, so that a blocked target cannot hang the
/// code that logs. This part takes them in, and lets their callers wait.
/// </summary>
internal sealed partial class OutputQueue
{
    private readonly object _gate = new();
    private readonly Queue<Item> _items = new();
    private readonly Pacer _pacer = new();
    private Load _waiting;
    private long _added;
    private long _written;

    // The predicates, if every stream has one. They outlast the last stream, whose rest is still to be judged.
    private StreamRules? _filter;

    public OutputQueue(StreamTarget target) => Target = target;

    public StreamTarget Target { get; }

    /// <summary>Changed only under the recorder's lock.</summary>
    public StreamRules Rules
    {
        get;
        set
        {
            field = value;
            if (value.HasStreams)
                _filter = value.IsChoosy ? value : null;
        }
    } = StreamRules.None;

    /// <summary>Takes a delivery, or drops the least important if too much is waiting and nobody waits. Runs no user code.</summary>
    public Ticket Add(Delivery delivery, Admission admission)
    {
        if (admission == Admission.IfKept && Rules.Rejects(delivery))
            return new Ticket(this, Duty.None, 0);

        // A ToString that logs from inside Console.WriteLine holds the very lock that the target needs.
        var canWait = admission != Admission.Last && !Target.IsLockedByCaller;

        using var _ = new QuietLock(_gate);
        var duty = canWait ? _pacer.Decide(Rules, _waiting) : Duty.None;

        // Callers that wait bound the queue by themselves.
        var importance = Rules.ImportanceOf(delivery);
        var wasDropping = _nodesDropped > 0;
        if (duty == Duty.None && admission != Admission.Last && !TryMakeRoom(importance))
            CountDropped(delivery);
        else
            Accept(delivery, admission, importance, isBatched: Rules.BatchesWhenBusy && duty != Duty.AwaitText);

        if (!wasDropping && _nodesDropped > 0)
            duty = Duty.ReportDropping;
        if (duty == Duty.None && _writer is WriterState.Absent or WriterState.Asleep)
            duty = Duty.WakeWriter;

        var large = delivery.Load.Reaches(Load.Crowded) ? new LargeWrite(delivery.Load.Nodes, Progress) : null;
        return new Ticket(this, duty, _added, large);
    }

    /// <summary>Whether a caller that holds this ticket would still wait.</summary>
    public bool IsPending(Ticket ticket)
    {
        using var _ = new QuietLock(_gate);
        return ticket.Duty is Duty.AwaitText or Duty.AwaitRoom && !IsDone(ticket) && !_pacer.IsBehind;
    }

    /// <summary>Does a caller's duty, after <see cref="Wake"/>.</summary>
    /// <param name="ticket">What <see cref="Add"/> gave.</param>
    /// <param name="since">When the caller began to wait, for this queue or another.</param>
    public void Settle(Ticket ticket, Moment since)
    {
        if (ticket.Duty == Duty.ReportDropping)
            TreeDiagnostics.ReportLoss(Loss.WriterTooSlow, new IOException("A stream's writer is too slow, so nodes are being dropped."));
        else if (ProcessEnd.HasExited)
            Drain(Patience.AtExit(since));
        else if (ticket.Duty != Duty.WakeWriter && !IsWriting)
            Await(ticket, since);
    }

    private void Accept(Delivery delivery, Admission admission, Importance importance, bool isBatched)
    {
        // An exit writer that shares the queue gets all that is left.
        var filter = admission == Admission.Unjudged || delivery.IsExitFlush ? null : _filter;
        var item = new Item { Delivery = delivery, Admission = admission, Filter = filter, IsBatched = isBatched };
        Enqueue(item);
        delivery.Store?.Hold();
        _waiting += delivery.Load;
        if (admission != Admission.Last)
            NoteReplaceable(item, importance);
    }

    private void Enqueue(Item item)
    {
        _items.Enqueue(item);
        Volatile.Write(ref _added, _added + 1);
    }

    private void Await(Ticket ticket, Moment since)
    {
        if (ticket.Duty == Duty.AwaitText)
            SpinBriefly(ref _written, ticket.Number);

        var limit = ProcessEnd.Limit(Rules.MaxBlock);
        var progress = Progress;
        bool givesUp;
        using (var gate = new QuietLock(_gate))
        {
            while (!IsDone(ticket) && !_pacer.IsBehind)
            {
                var left = since.MillisecondsLeftOf(limit);
                if (left <= 0)
                    break;
                gate.Wait(left);
            }

            if (IsDone(ticket))
                _pacer.NoteInTime();
            if (IsDone(ticket) || _pacer.IsBehind)
                return;

            // The writer is not behind, so later calls wait again, and no part of the tree is dropped.
            if (ticket.Large?.IsMoving(progress, Progress) == true)
                return;

            // Everybody who is waiting goes on, and it counts as one timeout.
            givesUp = _pacer.NoteTimeout();
            Monitor.PulseAll(_gate);
        }

        if (givesUp)
        {
            TreeDiagnostics.Report(new TimeoutException(
                "A stream's writer held logging up for MaxBlock twice in a row, so logging no longer waits for it. "
                + "Does it need a lock or a thread that the logging code has?"));
        }
    }

    private bool IsDone(Ticket ticket) =>
        _written >= ticket.Number || (ticket.Duty == Duty.AwaitRoom && !_waiting.Reaches(Load.Crowded));

    // Going to sleep and being woken costs more than writing a small tree.
    private static void SpinBriefly(ref long counter, long goal)
    {
        if (Environment.ProcessorCount == 1)
            return;

        var start = new Moment(TimeProvider.System);
        while (Volatile.Read(ref counter) < goal && start.Elapsed.TotalMilliseconds < 0.03)
            Thread.SpinWait(4);
    }

    /// <summary>One place in the queue.</summary>
    private sealed class Item
    {
        /// <summary>What to write; null for a drop notice, and once it has given way to a more important one.</summary>
        public Delivery? Delivery { get; set; }

        public Admission Admission { get; init; }

        /// <summary>The predicates that must agree, if any.</summary>
        public StreamRules? Filter { get; init; }

        /// <summary>Whether it may share a write with its neighbours.</summary>
        public bool IsBatched { get; init; }

        /// <summary>Whether it stands for the line that counts the nodes that have been dropped by then.</summary>
        public bool IsDropNotice { get; init; }

        public LinkedListNode<Item>? Replaceable { get; set; }
    }
}

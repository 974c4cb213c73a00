using DebugTree.Diagnostics;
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
    private long _nodesDropped;

    public OutputQueue(StreamTarget target) => Target = target;

    public StreamTarget Target { get; }

    /// <summary>Changed only under the recorder's lock.</summary>
    public StreamRules Rules { get; set; } = StreamRules.None;

    /// <summary>Takes a delivery, or counts it as dropped if too much is waiting and nobody waits for it. Runs no user code.</summary>
    public Ticket Add(Delivery delivery, Admission admission)
    {
        // A ToString that logs from inside Console.WriteLine holds the very lock that the target needs.
        var canWait = admission != Admission.Last && !Target.IsLockedByCaller;

        using var _ = new QuietLock(_gate);
        var duty = canWait ? _pacer.Decide(Rules, _waiting) : Duty.None;

        // Callers that wait bound the queue by themselves.
        if (duty == Duty.None && admission != Admission.Last && IsFull())
            return Drop(delivery);

        var filter = admission == Admission.IfKept && Rules.IsChoosy ? Rules : null;
        Enqueue(new Item(delivery, filter, IsBatched: Rules.BatchesWhenBusy && duty != Duty.AwaitText));
        delivery.Store?.Hold();
        _waiting += delivery.Load;

        if (duty == Duty.None && _writer is WriterState.Absent or WriterState.Asleep)
            duty = Duty.WakeWriter;
        return new Ticket(this, duty, _added);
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

    // What an idle writer is about to pick up is as good as on its way.
    private bool IsFull()
    {
        var isIdle = _added - _written == _items.Count;
        var next = isIdle && _items.Count > 0 ? _items.Peek().Delivery?.Load : null;
        return (_waiting - (next ?? default)).Reaches(Load.Full);
    }

    private Ticket Drop(Delivery delivery)
    {
        var isFirst = _nodesDropped == 0;
        _nodesDropped += delivery.Load.Nodes;
        if (!isFirst)
            return new Ticket(this, Duty.None, _added);

        Enqueue(Item.DropNotice);
        return new Ticket(this, Duty.ReportDropping, _added);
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

        var start = Moment.Now;
        while (Volatile.Read(ref counter) < goal && start.Elapsed.TotalMilliseconds < 0.03)
            Thread.SpinWait(4);
    }

    /// <param name="Delivery">What to write; null to say how many nodes have been dropped by then.</param>
    /// <param name="Filter">The predicates that must agree, if any.</param>
    /// <param name="IsBatched">Whether it may share a write with its neighbours.</param>
    private readonly record struct Item(Delivery? Delivery, StreamRules? Filter, bool IsBatched)
    {
        public static Item DropNotice => default;
    }
}

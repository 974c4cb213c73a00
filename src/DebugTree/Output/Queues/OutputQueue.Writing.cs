using DebugTree.Diagnostics;
using DebugTree.Model;
using DebugTree.Threading;

namespace DebugTree.Output;

// The queue's own thread.
internal sealed partial class OutputQueue
{
    // An idle stream holds no thread, so there can be one for each test.
    private const int IdleMs = 200;

    private const int BatchingMs = 2;

    private static readonly AsyncLocal<bool> Writing = new();

    // Test frameworks find the running test through AsyncLocals, so the target runs in its creator's context.
    private readonly ExecutionContext? _context = ExecutionContext.Capture();

    private WriterState _writer;
    private Thread? _thread;
    private Load _inFlight;

    /// <summary>What the queue's thread is doing.</summary>
    private enum WriterState
    {
        Absent,
        Working,

        /// <summary>It will look again in a moment, so only a caller that waits has to wake it.</summary>
        Gathering,

        Asleep,
    }

    /// <summary>Whether the calling flow is a target's or a predicate's, whose own logging would never end.</summary>
    public static bool IsWriting => Writing.Value;

    /// <summary>Sees to it that what was added gets written.</summary>
    public void Wake()
    {
        using (new QuietLock(_gate))
        {
            if (_writer == WriterState.Working || (_writer == WriterState.Absent && _items.Count == 0))
                return;

            var hasThread = _writer != WriterState.Absent;
            _writer = WriterState.Working;
            Monitor.PulseAll(_gate);
            if (hasThread)
                return;
        }

        _thread = Background.TryStart("DebugTree output", () => RunInContext(lingers: true));
        if (_thread is null)
            RunInContext(lingers: false);
    }

    private void RunInContext(bool lingers)
    {
        var context = (_context ?? ExecutionContext.Capture())?.CreateCopy();
        if (context is null)
            Run(lingers);
        else
            ExecutionContext.Run(context, _ => Run(lingers), null);
    }

    private void Run(bool lingers)
    {
        Writing.Value = true;
        var batch = new List<Item>();
        var wasBatched = false;
        while (TryTake(batch, lingers, wasBatched))
        {
            Write(batch);
            wasBatched = batch[0].IsBatched;
            Finish(batch);
        }

        Writing.Value = false;
        if (IsClosed)
            ExitHooks.Remove(this);
    }

    private bool TryTake(List<Item> batch, bool lingers, bool wasBatched)
    {
        if (!wasBatched)
            SpinBriefly(ref _added, _written + 1);

        using var gate = new QuietLock(_gate);
        if (lingers && wasBatched && _items.Count == 0 && !IsClosed)
        {
            _writer = WriterState.Gathering;
            gate.Wait(BatchingMs);
        }

        if (lingers && _items.Count == 0 && !IsClosed)
        {
            _writer = WriterState.Asleep;
            gate.Wait(IdleMs);
        }

        _writer = _items.Count == 0 ? WriterState.Absent : WriterState.Working;
        FillBatch(batch);
        return batch.Count > 0;
    }

    private void FillBatch(List<Item> batch)
    {
        _inFlight = default;
        while (_items.Count > 0 && (batch.Count == 0 || CanJoin(batch[0], _items.Peek())))
        {
            var item = _items.Dequeue();
            item.Replaceable?.List?.Remove(item.Replaceable);
            batch.Add(item);
            _inFlight += item.Delivery?.Load ?? default;
        }

        _waiting -= _inFlight;
    }

    private bool CanJoin(Item first, Item next) => first.IsBatched && next.IsBatched && !_inFlight.Reaches(Load.Batch);

    private void Write(List<Item> batch)
    {
        try
        {
            var deliveries = new List<Delivery>(batch.Count);
            foreach (var item in batch)
            {
                if (Chosen(item) is { } delivery)
                    deliveries.Add(delivery);
            }

            if (deliveries.Count > 0)
                Target.Write(deliveries);
        }
        catch (Exception error)
        {
            Fault.Absorb(error, Loss.WriterFailed);
        }
    }

    private Delivery? Chosen(Item item)
    {
        if (item.Delivery is not { } delivery)
            return item.IsDropNotice ? TakeDropNotice() : null;
        if (item.Filter is not { } filter)
            return delivery;

        var kept = item.Admission == Admission.IfKept
            ? [.. delivery.Roots.Nodes.Select(root => filter.Kept(root, delivery.Duration)).OfType<TreeNode>()]
            : new JobFilter(delivery.Roots.Recorded, filter, isLast: item.Admission == Admission.Last).KeptRoots();
        return kept.Count == 0 ? null : new Delivery(new Forest(kept), delivery.Load) { ShowsOpen = delivery.ShowsOpen };
    }

    private void Finish(List<Item> batch)
    {
        foreach (var item in batch)
            item.Delivery?.Store?.Release();

        using var _ = new QuietLock(_gate);
        Volatile.Write(ref _written, _written + batch.Count);
        batch.Clear();
        if (_items.Count == 0)
            _pacer.NoteCaughtUp();
        Monitor.PulseAll(_gate);
    }
}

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

    private readonly RejectedNodes _rejected = new();

    private WriterState _writer;
    private Thread? _thread;
    private QueueSize _inFlight;

    /// <summary>What the queue's thread is doing.</summary>
    private enum WriterState
    {
        NotRunning,
        Working,

        /// <summary>It polls again within milliseconds, so only a caller that waits has to wake it.</summary>
        Batching,

        Asleep,
    }

    /// <summary>Whether the caller is a target or a predicate. Recording what those log would loop.</summary>
    public static bool IsWriting => Writing.Value;

    /// <summary>Starts or wakes the thread that writes what was added.</summary>
    public void Wake()
    {
        using (new UninterruptibleLock(_gate))
        {
            if (_writer == WriterState.Working || (_writer == WriterState.NotRunning && _slots.Count == 0))
                return;

            var hasThread = _writer != WriterState.NotRunning;
            _writer = WriterState.Working;
            Monitor.PulseAll(_gate);
            if (hasThread)
                return;
        }

        _thread = BackgroundWork.TryStart("DebugTree output", () => RunInContext(waitsWhenIdle: true));
        if (_thread is null)
            RunInContext(waitsWhenIdle: false);
    }

    private void RunInContext(bool waitsWhenIdle)
    {
        var context = (_context ?? ExecutionContext.Capture())?.CreateCopy();
        if (context is null)
            Run(waitsWhenIdle);
        else
            ExecutionContext.Run(context, _ => Run(waitsWhenIdle), null);
    }

    private void Run(bool waitsWhenIdle)
    {
        Writing.Value = true;
        var batch = new List<QueueSlot>();
        var wasBatched = false;
        while (TryTake(batch, waitsWhenIdle, wasBatched))
        {
            Write(batch);
            wasBatched = batch[0].IsBatched;
            Finish(batch);
        }

        Writing.Value = false;
        if (IsClosed)
            ExitHooks.Remove(this);
    }

    private bool TryTake(List<QueueSlot> batch, bool waitsWhenIdle, bool wasBatched)
    {
        if (!wasBatched)
            SpinBriefly(ref _added, _written + 1);

        using var gate = new UninterruptibleLock(_gate);
        if (waitsWhenIdle && wasBatched && _slots.Count == 0 && !IsClosed)
        {
            _writer = WriterState.Batching;
            gate.Wait(BatchingMs);
        }

        if (waitsWhenIdle && _slots.Count == 0 && !IsClosed)
        {
            _writer = WriterState.Asleep;
            gate.Wait(IdleMs);
        }

        _writer = _slots.Count == 0 ? WriterState.NotRunning : WriterState.Working;
        FillBatch(batch);
        return batch.Count > 0;
    }

    private void FillBatch(List<QueueSlot> batch)
    {
        _inFlight = default;
        while (_slots.Count > 0 && (batch.Count == 0 || CanJoin(batch[0], _slots.Peek())))
        {
            var slot = _slots.Dequeue();
            slot.Replaceable?.List?.Remove(slot.Replaceable);
            batch.Add(slot);
            _inFlight += slot.OutputItem?.Size ?? default;
        }

        _waiting -= _inFlight;
    }

    private bool CanJoin(QueueSlot first, QueueSlot next) =>
        first.IsBatched && next.IsBatched && !_inFlight.Reaches(QueueSize.Batch);

    private void Write(List<QueueSlot> batch)
    {
        try
        {
            var items = new List<OutputItem>(batch.Count);
            foreach (var slot in batch)
            {
                if (Filtered(slot) is { } item)
                    items.Add(item);
            }

            if (items.Count > 0)
                Target.Write(items);
        }
        catch (Exception error)
        {
            InternalErrors.Report(error, LossKind.WriterFailed);
        }
    }

    private OutputItem? Filtered(QueueSlot slot)
    {
        if (slot.OutputItem is not { } item)
            return slot.IsDropNotice ? TakeDropNotice() : null;
        if (slot.Filter is not { } filter)
            return item;

        var kept = slot.FilterMode == FilterMode.WholeTree
            ? [.. item.Roots.Nodes.Select(root => filter.Kept(root, item.Duration)).OfType<TreeNode>()]
            : new JobFilter(item.Roots.Reader, filter, _rejected, slot.FilterMode == FilterMode.Final).KeptRoots();
        if (kept.Count == 0 && item.MayContinue && slot.FilterMode == FilterMode.WholeTree)
            _rejected.AddPart(item.Roots.Nodes[0]);
        if (kept.Count == 0)
            return null;

        var roots = new Forest([.. kept.SelectMany(_rejected.WithEarlierParts)]);
        return new OutputItem(roots, item.Size) { ShowsOpen = item.ShowsOpen };
    }

    private void Finish(List<QueueSlot> batch)
    {
        foreach (var slot in batch)
            slot.OutputItem?.Store?.Release();

        using var _ = new UninterruptibleLock(_gate);
        Volatile.Write(ref _written, _written + batch.Count);
        batch.Clear();
        if (_slots.Count == 0)
            _backpressure.NoteCaughtUp();
        Monitor.PulseAll(_gate);
    }
}

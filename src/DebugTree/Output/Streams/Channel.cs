using System.Diagnostics;
using System.Globalization;
using DebugTree.Model;

namespace DebugTree.Output;

/// <summary>
/// Carries parcels to one target, in order, on a thread of its own. The code that logs waits for its parcel, so the
/// text is out when the call returns, but only for a while, so a blocked target cannot hang it.
/// </summary>
internal sealed class Channel(IStreamTarget target)
{
    private const int MaxWaitingNodes = 100_000;
    private const int MaxWaitingText = 16_000_000;

    private static readonly AsyncLocal<bool> Writing = new();

    // Test frameworks find the running test through AsyncLocals, so the target runs in its creator's context.
    private readonly ExecutionContext? _context = ExecutionContext.Capture();
    private readonly Queue<(Parcel? Parcel, Demand? Filter)> _queue = new();
    private long _waitingNodes;
    private long _waitingText;
    private long _nodesInFlight;
    private long _dropped;
    private long _accepted;
    private long _finished;
    private bool _hasThread;
    private bool _isStalled;

    /// <summary>Whether the calling flow is a target's or a predicate's, whose own logging would never end.</summary>
    public static bool IsWriting => Writing.Value;

    public IStreamTarget Target => target;

    public Demand Demand { get; set; } = Demand.Everything;

    /// <summary>Takes a parcel, or counts it as dropped if too much is waiting and nobody waits for it. Runs no user code.</summary>
    public void Accept(Parcel parcel, bool mustKeep, bool isLast = false)
    {
        lock (_queue)
        {
            // Callers that wait for their parcels bound the queue by themselves.
            if (isLast || !(_isStalled || Demand.MaxBlock == TimeSpan.Zero) || (_waitingNodes < MaxWaitingNodes && _waitingText < MaxWaitingText))
            {
                parcel.Hold();
                _waitingNodes += parcel.NodeCount;
                _waitingText += parcel.TextLength;
                Enqueue(parcel, mustKeep ? null : Demand);
            }
            else if ((_dropped += parcel.NodeCount) == parcel.NodeCount)
            {
                // No parcel means: say how many have been dropped by then.
                Enqueue(null, null);
            }
        }
    }

    /// <summary>Sends what was accepted, and waits for it as long as the streams allow.</summary>
    public void Deliver()
    {
        var goal = Volatile.Read(ref _accepted);
        if (goal == Volatile.Read(ref _finished))
            return;

        Wake();
        var limit = Demand.MaxBlock;

        // A ToString that logs from inside Console.WriteLine holds the very lock that the target needs.
        if (limit == TimeSpan.Zero || Volatile.Read(ref _isStalled) || Monitor.IsEntered(target.Destination) || WaitFor(goal, limit))
            return;

        lock (_queue)
            _isStalled = _finished < _accepted;
    }

    /// <summary>Waits for all that was accepted, while the target makes progress, for at most a minute.</summary>
    public void Drain()
    {
        var goal = Volatile.Read(ref _accepted);
        var total = Stopwatch.StartNew();
        for (long done; (done = Volatile.Read(ref _finished)) < goal && total.Elapsed.TotalMinutes < 1;)
        {
            Wake();

            // A million nodes take a while even to reach the writer.
            var (pieces, patience) = (target.PiecesWritten, 3000 + (Volatile.Read(ref _nodesInFlight) / 100));
            if (!WaitFor(done + 1, TimeSpan.FromMilliseconds(patience)) && (IsWriting || target.PiecesWritten == pieces))
            {
                if (!IsWriting)
                    TreeDiagnostics.Report(new TimeoutException("A stream's writer is blocked, so what waits for it is not written yet."));
                return;
            }
        }
    }

    private void Enqueue(Parcel? parcel, Demand? filter)
    {
        _queue.Enqueue((parcel, filter));
        Volatile.Write(ref _accepted, _accepted + 1);
    }

    private bool WaitFor(long goal, TimeSpan limit)
    {
        // A target that flushes or disposes its own stream would wait for itself.
        if (IsWriting)
            return false;

        for (var spin = default(SpinWait); !spin.NextSpinWillYield && Volatile.Read(ref _finished) < goal;)
            spin.SpinOnce();

        var clock = Stopwatch.StartNew();
        lock (_queue)
        {
            while (_finished < goal)
            {
                var left = limit == Timeout.InfiniteTimeSpan ? TimeSpan.FromHours(1) : limit - clock.Elapsed;
                if (left <= TimeSpan.Zero)
                    return false;
                Monitor.Wait(_queue, left);
            }
        }

        return true;
    }

    private void Wake()
    {
        lock (_queue)
        {
            Monitor.PulseAll(_queue);
            if (_hasThread)
                return;
            _hasThread = true;
        }

        if (!Background.TryStart("DebugTree output", () => Pump(linger: true)))
            Pump(linger: false);
    }

    private void Pump(bool linger)
    {
        void Loop(object? state)
        {
            Writing.Value = true;
            while (TryTake(linger, out var parcel, out var filter))
            {
                Send(parcel ?? DropNotice(), filter);
                parcel?.Release();
                Finish();
            }
        }

        ExecutionContext.Run((_context ?? ExecutionContext.Capture())!.CreateCopy(), Loop, null);
    }

    private bool TryTake(bool linger, out Parcel? parcel, out Demand? filter)
    {
        for (var spin = default(SpinWait); !spin.NextSpinWillYield && Volatile.Read(ref _accepted) == _finished;)
            spin.SpinOnce();

        lock (_queue)
        {
            // An idle stream holds no thread, so there can be one for each test.
            while (_queue.Count == 0 && linger && Monitor.Wait(_queue, 200))
            {
            }

            _hasThread = _queue.Count > 0;
            (parcel, filter) = _hasThread ? _queue.Dequeue() : default;
            _waitingNodes -= _nodesInFlight = parcel?.NodeCount ?? 0;
            _waitingText -= parcel?.TextLength ?? 0;
            return _hasThread;
        }
    }

    private Parcel DropNotice()
    {
        long count;
        lock (_queue)
            (count, _dropped) = (_dropped, 0);

        var text = $"{count.ToString(CultureInfo.InvariantCulture)} nodes dropped: the writer was too slow";
        TreeDiagnostics.Report(new IOException(text + "."));
        return new Parcel(new Forest([new TreeNode($"({text})") { DroppedCount = count }]), null, 0, 0);
    }

    private void Send(Parcel parcel, Demand? filter)
    {
        try
        {
            if (parcel.Line is { } line)
                target.Write(line);
            else if (filter is not { IsChoosy: true })
                target.Write(parcel.Roots!);
            else if (parcel.Roots!.Nodes.Where(filter.Keeps).ToList() is { Count: > 0 } kept)
                target.Write(new Forest(kept));
        }
        catch (Exception error)
        {
            TreeDiagnostics.Report(error);
        }
    }

    private void Finish()
    {
        lock (_queue)
        {
            _isStalled &= _queue.Count > 0;
            Volatile.Write(ref _finished, _finished + 1);
            Monitor.PulseAll(_queue);
        }
    }
}

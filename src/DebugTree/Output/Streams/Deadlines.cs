using DebugTree.Recording;

namespace DebugTree.Output;

/// <summary>Knows since when each top-level node has waited, and rings when one has waited too long.</summary>
/// <param name="recorder">Its lock guards this object too.</param>
/// <param name="ring">Called outside the lock. It calls <see cref="TakeOverdue"/> and then <see cref="Arm"/>.</param>
internal sealed class Deadlines(Recorder recorder, Action ring)
{
    // The clock is user code, so a root waits here until Arm can read it outside the lock.
    private readonly List<long> _arrived = [];
    private readonly Queue<(long Id, long Since)> _queue = new();
    private readonly Dictionary<long, long> _waiting = [];
    private Clock? _clock;
    private long _ringsAt;

    public TimeSpan MaxWait { get; set; } = Timeout.InfiniteTimeSpan;

    public bool NeedsArming => _arrived.Count > 0;

    public void Add(long id)
    {
        if (MaxWait != Timeout.InfiniteTimeSpan && !_waiting.ContainsKey(id))
            _arrived.Add(id);
    }

    public void Remove(long id)
    {
        _arrived.Remove(id);
        _waiting.Remove(id);
    }

    public void Clear()
    {
        _arrived.Clear();
        _queue.Clear();
        _waiting.Clear();
    }

    public List<long> TakeOverdue(long now)
    {
        _ringsAt = 0;
        var overdue = new List<long>();
        while (NextDue() is { } due && due <= now)
        {
            var id = _queue.Dequeue().Id;
            _waiting.Remove(id);
            overdue.Add(id);
        }

        return overdue;
    }

    /// <summary>Starts the clock for new arrivals, and sets the timer if it must ring sooner. Called outside the lock.</summary>
    public void Arm()
    {
        var clock = recorder.Clock;
        var now = clock.Now();
        long due;
        using (recorder.Lock())
        {
            // Another clock's times and timer mean nothing to this one.
            if (_clock != clock)
            {
                _arrived.AddRange(_waiting.Keys);
                _queue.Clear();
                (_clock, _ringsAt) = (clock, 0);
            }

            foreach (var id in _arrived)
                _queue.Enqueue((id, _waiting[id] = now));
            _arrived.Clear();
            if (NextDue() is not { } next || (_ringsAt != 0 && _ringsAt <= next))
                return;
            due = _ringsAt = next;
        }

        // Timers count whole milliseconds, and one that rang early would ring again and again.
        var delay = TimeSpan.FromMilliseconds(Math.Ceiling(TimeSpan.FromTicks(Math.Max(1, due - now)).TotalMilliseconds));
        Background.OutsideFlow(() => RingOnce(clock.Provider, delay));
    }

    // The timer's own callback keeps it alive until it rings. A needless ring finds nothing overdue.
    private ITimer RingOnce(TimeProvider time, TimeSpan delay)
    {
        ITimer? timer = null;
        return timer = time.CreateTimer(
            _ =>
            {
                timer?.Dispose();
                ring();
            },
            null,
            delay,
            Timeout.InfiniteTimeSpan);
    }

    private long? NextDue()
    {
        for (; _queue.Count > 0 && MaxWait != Timeout.InfiniteTimeSpan; _queue.Dequeue())
        {
            var (id, since) = _queue.Peek();
            if (_waiting.TryGetValue(id, out var current) && current == since)
                return since + MaxWait.Ticks;
        }

        return null;
    }
}

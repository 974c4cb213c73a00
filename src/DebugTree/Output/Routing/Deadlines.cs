using DebugTree.Diagnostics;
using DebugTree.Recording;
using DebugTree.Threading;

namespace DebugTree.Output;

/// <summary>Knows since when each top-level node has waited, and has it sent when it has waited too long.</summary>
/// <param name="tree">Its lock guards this object too.</param>
/// <param name="trySendOverdue">Given the time, outside the lock. False once <see cref="TryTakeOverdue"/> finds none.</param>
internal sealed class Deadlines(TreeStore tree, Func<long, bool> trySendOverdue) : IFollowUp
{
    // The clock is user code, so a newcomer has no time until Run reads it outside the lock.
    private const long NotYet = 0;

    private readonly LinkedList<(long Id, long Since)> _oldestFirst = new();
    private readonly Dictionary<long, LinkedListNode<(long Id, long Since)>> _byId = [];
    private Clock? _clock;
    private Alarm? _alarm;

    public TimeSpan MaxWait { get; set; } = Timeout.InfiniteTimeSpan;

    public bool HasNewcomers => _oldestFirst.Last?.Value.Since == NotYet;

    private long? NextDue
    {
        get
        {
            if (MaxWait == Timeout.InfiniteTimeSpan)
                return null;

            var since = _oldestFirst.First?.Value.Since ?? NotYet;
            return since == NotYet ? null : since + MaxWait.Ticks;
        }
    }

    public void Add(long id)
    {
        if (MaxWait != Timeout.InfiniteTimeSpan && !_byId.ContainsKey(id))
            _byId.Add(id, _oldestFirst.AddLast((id, NowIfKnown())));
    }

    public void Remove(long id)
    {
        if (!_byId.TryGetValue(id, out var node))
            return;

        _byId.Remove(id);
        _oldestFirst.Remove(node);
    }

    public void Clear()
    {
        _oldestFirst.Clear();
        _byId.Clear();
    }

    public bool TryTakeOverdue(long now, out long id)
    {
        id = _oldestFirst.First?.Value.Id ?? 0;
        if (!(NextDue <= now))
            return false;

        Remove(id);
        return true;
    }

    /// <summary>Starts the clock for newcomers, and sets or ends the timer. Called outside the lock.</summary>
    public void Run() => Update(rang: null);

    // The system's clock is no user code, and an alarm that is set rings in time for any later root. So most need no Run.
    private long NowIfKnown()
    {
        var clock = tree.Clock;
        var hasSystemAlarm = _alarm?.Clock == clock && clock.Provider == TimeProvider.System;
        var isKnown = hasSystemAlarm && MaxWait != TimeSpan.Zero && !HasNewcomers;
        return isKnown ? clock.Now() : NotYet;
    }

    private void Update(Alarm? rang)
    {
        try
        {
            var clock = tree.Clock;
            var now = clock.Now();

            // With no wait at all, the caller sends its root itself. Otherwise that is no caller's business.
            var sendsNow = rang is not null || MaxWait == TimeSpan.Zero;
            if (sendsNow)
                SendOverdue(clock, now);
            SetAlarm(clock, now, rang);
        }
        catch (Exception error)
        {
            Fault.Absorb(error);
        }
    }

    private void SendOverdue(Clock clock, long now)
    {
        using (tree.Lock())
            StampNewcomers(clock, now);
        while (trySendOverdue(now))
        {
        }
    }

    private void SetAlarm(Clock clock, long now, Alarm? rang)
    {
        Alarm? old;
        Alarm? next;
        using (tree.Lock())
        {
            StampNewcomers(clock, now);

            // An alarm that rings too soon finds nothing overdue, which costs less than a timer for each root.
            old = _alarm;
            var isOfUse = old is not null && old != rang && old.Clock == clock && MaxWait != Timeout.InfiniteTimeSpan;
            if (isOfUse && !(NextDue < old!.Due))
                return;

            next = NextDue is { } due ? new Alarm(clock, due, Update) : null;
            _alarm = next;
        }

        old?.Dispose();
        next?.Start();
    }

    private void StampNewcomers(Clock clock, long now)
    {
        // Another clock's times mean nothing to this one.
        var stampsAll = _clock != clock;
        _clock = clock;
        var node = _oldestFirst.Last;
        while (node is not null && (stampsAll || node.Value.Since == NotYet))
        {
            node.Value = (node.Value.Id, now);
            node = node.Previous;
        }
    }

    /// <summary>A timer for one deadline, on the tree's clock.</summary>
    private sealed class Alarm(Clock clock, long due, Action<Alarm> ring) : IDisposable
    {
        private ITimer? _timer;

        public Clock Clock => clock;

        public long Due => due;

        // The timer's own callback keeps it, and the tree, alive until it rings.
        public void Start()
        {
            // Timers count whole milliseconds, and one that rang early would ring again and again.
            var ticks = Math.Max(1, due - clock.Now());
            var delay = TimeSpan.FromMilliseconds(Math.Ceiling(TimeSpan.FromTicks(ticks).TotalMilliseconds));
            _timer = Background.OutsideFlow(
                () => clock.Provider.CreateTimer(_ => ring(this), null, delay, Timeout.InfiniteTimeSpan));
        }

        public void Dispose() => Uninterrupted.Run(() =>
        {
            _timer?.Dispose();
            return true;
        });
    }
}

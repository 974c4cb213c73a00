using DebugTree.Diagnostics;
using DebugTree.Recording;
using DebugTree.Threading;

namespace DebugTree.Output;

/// <summary>Tracks how long each top-level node has been open, and has it sent at MaxWait.</summary>
/// <param name="tree">Its lock guards this object too.</param>
/// <param name="trySendOverdue">Sends one overdue root, outside the lock; false if there is none.</param>
internal sealed class RootDeadlines(TreeStore tree, Func<long, bool> trySendOverdue) : IAfterUnlockAction
{
    // The clock may be user code, so a new root has no start time until Run reads the clock outside the lock.
    private const long Untimed = 0;

    private readonly LinkedList<(long Id, long Since)> _oldestFirst = new();
    private readonly Dictionary<long, LinkedListNode<(long Id, long Since)>> _byId = [];
    private Clock? _clock;
    private DeadlineTimer? _deadlineTimer;

    public TimeSpan MaxWait { get; set; } = Timeout.InfiniteTimeSpan;

    public bool HasUntimedRoots => _oldestFirst.Last?.Value.Since == Untimed;

    private long? NextDue
    {
        get
        {
            if (MaxWait == Timeout.InfiniteTimeSpan)
                return null;

            var since = _oldestFirst.First?.Value.Since ?? Untimed;
            return since == Untimed ? null : since + MaxWait.Ticks;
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

    /// <summary>Gives new roots their start time, and sets or stops the timer. Called outside the lock.</summary>
    public void Run() => Update(fired: null);

    // The system clock can be read under the lock, and a running timer fires in time for any later root. So most roots
    // need no call of Run.
    private long NowIfKnown()
    {
        var clock = tree.Clock;
        var hasSystemTimer = _deadlineTimer?.Clock == clock && clock.Provider == TimeProvider.System;
        var isKnown = hasSystemTimer && MaxWait != TimeSpan.Zero && !HasUntimedRoots;
        return isKnown ? clock.Now() : Untimed;
    }

    private void Update(DeadlineTimer? fired)
    {
        try
        {
            var clock = tree.Clock;
            var now = clock.Now();

            // With a MaxWait of zero, the logging call sends its own root. Otherwise only the timer does.
            var sendsNow = fired is not null || MaxWait == TimeSpan.Zero;
            if (sendsNow)
                SendOverdue(clock, now);
            SetTimer(clock, now, fired);
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }

    private void SendOverdue(Clock clock, long now)
    {
        using (tree.Lock())
            SetStartTimes(clock, now);
        while (trySendOverdue(now))
        {
        }
    }

    private void SetTimer(Clock clock, long now, DeadlineTimer? fired)
    {
        DeadlineTimer? old;
        DeadlineTimer? next;
        using (tree.Lock())
        {
            SetStartTimes(clock, now);

            // A timer that fires too soon finds nothing overdue. That is cheaper than a timer for each root.
            old = _deadlineTimer;
            var isOfUse = old is not null && old != fired && old.Clock == clock && MaxWait != Timeout.InfiniteTimeSpan;
            if (isOfUse && !(NextDue < old!.Due))
                return;

            next = NextDue is { } due ? new DeadlineTimer(clock, due, Update) : null;
            _deadlineTimer = next;
        }

        old?.Dispose();
        next?.Start();
    }

    private void SetStartTimes(Clock clock, long now)
    {
        // When the clock is replaced, all start times are taken again.
        var stampsAll = _clock != clock;
        _clock = clock;
        var node = _oldestFirst.Last;
        while (node is not null && (stampsAll || node.Value.Since == Untimed))
        {
            node.Value = (node.Value.Id, now);
            node = node.Previous;
        }
    }

    /// <summary>A timer for one deadline, on the tree's clock.</summary>
    private sealed class DeadlineTimer(Clock clock, long due, Action<DeadlineTimer> onDue) : IDisposable
    {
        private ITimer? _timer;

        public Clock Clock => clock;

        public long Due => due;

        // The timer's callback keeps it, and the tree, alive until it fires.
        public void Start()
        {
            // Round up to whole milliseconds. A timer that fired early would be set again and again.
            var ticks = Math.Max(1, due - clock.Now());
            var delay = TimeSpan.FromMilliseconds(Math.Ceiling(TimeSpan.FromTicks(ticks).TotalMilliseconds));
            _timer = BackgroundWork.OutsideFlow(
                () => clock.Provider.CreateTimer(_ => onDue(this), null, delay, Timeout.InfiniteTimeSpan));
        }

        public void Dispose() => Uninterrupted.Run(() => _timer?.Dispose());
    }
}

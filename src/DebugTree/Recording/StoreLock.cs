using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace DebugTree.Recording;

/// <summary>
/// The store's spin lock. It is held for a few nanoseconds at a time, where a Monitor would cost as much as the work.
/// It is not reentrant: a first-chance exception handler that runs under it is refused.
/// </summary>
internal struct StoreLock
{
    private const int Free = 0;
    private const int StarvedAfterMs = 5;

    // Each within two microseconds of the last. Threads that log collide now and then, and must not pause for long.
    private const int SteadyCollisions = 3;

    // The holder's thread, Free, or a negative number while it is free for starved threads only.
    private int _owner;
    private int _starved;
    private long _lastContended;
    private int _collisionsInARow;

    public readonly bool IsHeldByCaller => _owner == Environment.CurrentManagedThreadId;

    /// <returns>False if the calling thread holds it already.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryEnter()
    {
        var caller = Environment.CurrentManagedThreadId;
        return Interlocked.CompareExchange(ref _owner, caller, Free) == Free || Contend(caller);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Exit() => Volatile.Write(ref _owner, -_starved);

    private static bool SleepWasInterrupted()
    {
        try
        {
            Thread.Sleep(1);
            return false;
        }
        catch (ThreadInterruptedException)
        {
            return true;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Contend(int caller)
    {
        if (_owner == caller)
            return false;

        var start = Stopwatch.GetTimestamp();
        _collisionsInARow = start - _lastContended > Stopwatch.Frequency / 500_000 ? 1 : _collisionsInARow + 1;
        var isChance = _collisionsInARow < SteadyCollisions;
        _lastContended = start;
        if (isChance && TryTakeSoon(caller))
            return true;

        var wasInterrupted = false;
        var isStarved = false;
        var starvedAt = start + (StarvedAfterMs * Stopwatch.Frequency / 1000);
        for (var attempt = 0; ; attempt++)
        {
            // Under steady contention, a long pause lets the holder record many nodes while the store is in its cache.
            if (attempt < 2 && !isChance && Environment.ProcessorCount > 1)
                Thread.SpinWait(1000);
            else if (attempt < 40)
                Thread.Yield();
            else
                wasInterrupted |= SleepWasInterrupted();

            if (TryTake(caller, isStarved))
                break;

            // A busy holder releases the lock only briefly. Once this thread is starved, the lock is reserved for it.
            if (!isStarved && Stopwatch.GetTimestamp() > starvedAt)
            {
                isStarved = true;
                Interlocked.Increment(ref _starved);

                // It yields again before it sleeps. Nobody else can record meanwhile, and Windows sleeps for 16 ms.
                attempt = 1;
            }
        }

        if (isStarved)
            Interlocked.Decrement(ref _starved);

        // The interruption was meant for the program's own next wait.
        if (wasInterrupted)
            Thread.CurrentThread.Interrupt();
        return true;
    }

    // A chance collision, as in a service, is over in a moment, so spin briefly first.
    private bool TryTakeSoon(int caller)
    {
        for (var look = 0; look < 30 && Environment.ProcessorCount > 1; look++)
        {
            Thread.SpinWait(2);
            if (TryTake(caller, isStarved: false))
                return true;
        }

        return false;
    }

    private bool TryTake(int caller, bool isStarved)
    {
        var owner = Volatile.Read(ref _owner);
        var isFree = isStarved ? owner <= Free : owner == Free;
        return isFree && Interlocked.CompareExchange(ref _owner, caller, owner) == owner;
    }
}

using System.Runtime.CompilerServices;

namespace DebugTree.Recording;

/// <summary>
/// The recorder's lock. It is held for a few nanoseconds at a time, where a Monitor would cost as much as the work.
/// The only user code that can run under it is a first-chance exception handler, which is turned away.
/// </summary>
internal struct SpinGate
{
    private const int Free = 0;
    private const int PollsAfterSleep = 2000;

    private int _owner;
    private int _sleepers;

    public readonly bool IsHeldByCaller => _owner == Environment.CurrentManagedThreadId;

    /// <summary>Whether a thread has waited so long that it has gone to sleep.</summary>
    public readonly bool HasSleepers => _sleepers > 0;

    /// <returns>False if the calling thread holds it already.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryEnter()
    {
        var caller = Environment.CurrentManagedThreadId;
        return Interlocked.CompareExchange(ref _owner, caller, Free) == Free || Contend(caller);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Exit() => Volatile.Write(ref _owner, Free);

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

        for (var attempt = 0; attempt < 40; attempt++)
        {
            // A long first pause lets the holder record many nodes while the store is in its cache.
            if (attempt < 2 && Environment.ProcessorCount > 1)
                Thread.SpinWait(1000);
            else
                Thread.Yield();

            if (TryTake(caller))
                return true;
        }

        SleepUntilTaken(caller);
        return true;
    }

    private void SleepUntilTaken(int caller)
    {
        var wasInterrupted = false;
        Interlocked.Increment(ref _sleepers);
        while (!Poll(caller))
            wasInterrupted |= SleepWasInterrupted();
        Interlocked.Decrement(ref _sleepers);

        // The interruption was meant for the program's own next wait.
        if (wasInterrupted)
            Thread.CurrentThread.Interrupt();
    }

    // A busy holder lets go only for moments, which one look after each sleep would miss again and again.
    private bool Poll(int caller)
    {
        for (var poll = 0; poll < PollsAfterSleep; poll++)
        {
            if (TryTake(caller))
                return true;
            Thread.SpinWait(1);
        }

        return false;
    }

    private bool TryTake(int caller) => Volatile.Read(ref _owner) == Free && Interlocked.CompareExchange(ref _owner, caller, Free) == Free;
}

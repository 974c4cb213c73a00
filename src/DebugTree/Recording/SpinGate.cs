using System.Runtime.CompilerServices;

namespace DebugTree.Recording;

/// <summary>
/// The recorder's lock. It is held for a few nanoseconds at a time, where a Monitor would cost as much as the work.
/// It is not re-entrant, which is safe because no user code runs under it.
/// </summary>
internal struct SpinGate
{
    private int _held;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter()
    {
        if (Interlocked.CompareExchange(ref _held, 1, 0) != 0)
            Contend();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Exit() => Volatile.Write(ref _held, 0);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Contend()
    {
        var interrupted = false;
        for (var attempt = 0; ; attempt++)
        {
            // A long first pause lets the holder record many nodes while the store is in its cache.
            if (attempt < 2 && Environment.ProcessorCount > 1)
                Thread.SpinWait(1000);
            else if (attempt < 40)
                Thread.Yield();
            else
                interrupted |= SleepWasInterrupted();

            if (Volatile.Read(ref _held) == 0 && Interlocked.CompareExchange(ref _held, 1, 0) == 0)
                break;
        }

        // The interruption was meant for the program's own next wait.
        if (interrupted)
            Thread.CurrentThread.Interrupt();
    }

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
}

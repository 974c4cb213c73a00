namespace DebugTree.Threading;

/// <summary>
/// A <c>lock</c> that <see cref="Thread.Interrupt"/> does not break. The interruption is raised again afterwards, for
/// the program's own next wait.
/// </summary>
internal ref struct UninterruptibleLock
{
    private readonly object _gate;
    private bool _wasInterrupted;

    public UninterruptibleLock(object gate)
    {
        _gate = gate;
        while (!TryEnter(gate))
            _wasInterrupted = true;
    }

    /// <summary>Like <see cref="Monitor.Wait(object, int)"/>, but it may return early.</summary>
    public void Wait(int milliseconds)
    {
        try
        {
            Monitor.Wait(_gate, milliseconds);
        }
        catch (ThreadInterruptedException)
        {
            _wasInterrupted = true;
        }
    }

    public readonly void Dispose()
    {
        Monitor.Exit(_gate);
        if (_wasInterrupted)
            Thread.CurrentThread.Interrupt();
    }

    private static bool TryEnter(object gate)
    {
        try
        {
            Monitor.Enter(gate);
            return true;
        }
        catch (ThreadInterruptedException)
        {
            return false;
        }
    }
}

namespace DebugTree.Output;

/// <summary>Starts our own threads and timers outside the caller's flow, so that they keep none of its state alive.</summary>
internal static class Background
{
    /// <summary>False where there are no threads, or none left.</summary>
    public static bool TryStart(string name, Action work)
    {
        try
        {
            Start(name, work);
            return true;
        }
        catch (Exception error) when (error is PlatformNotSupportedException or OutOfMemoryException or ThreadStartException)
        {
            return false;
        }
    }

    public static Thread Start(string name, Action work) => OutsideFlow(() =>
    {
        var thread = new Thread(new ThreadStart(work)) { IsBackground = true, Name = name };
        thread.Start();
        return thread;
    });

    public static T OutsideFlow<T>(Func<T> start)
    {
        if (ExecutionContext.IsFlowSuppressed())
            return start();

        using (ExecutionContext.SuppressFlow())
            return start();
    }
}

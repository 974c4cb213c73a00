namespace DebugTree.Threading;

/// <summary>Starts our threads and timers without the caller's context, so that they do not keep it alive.</summary>
internal static class BackgroundWork
{
    /// <summary>Null where there are no threads, or none left.</summary>
    public static Thread? TryStart(string name, Action work, bool keepsProcessAlive = false)
    {
        try
        {
            return OutsideFlow(() =>
            {
                var thread = new Thread(new ThreadStart(work)) { IsBackground = !keepsProcessAlive, Name = name };
                thread.Start();
                return thread;
            });
        }
        catch (Exception error)
            when (error is PlatformNotSupportedException or OutOfMemoryException or ThreadStartException)
        {
            return null;
        }
    }

    public static T OutsideFlow<T>(Func<T> start)
    {
        if (ExecutionContext.IsFlowSuppressed())
            return Uninterrupted.Run(start);

        using (ExecutionContext.SuppressFlow())
            return Uninterrupted.Run(start);
    }
}

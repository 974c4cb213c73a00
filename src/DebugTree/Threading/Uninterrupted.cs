namespace DebugTree.Threading;

/// <summary>A <see cref="Thread.Interrupt"/> is meant for the program's own next wait, so ours pass it on.</summary>
internal static class Uninterrupted
{
    /// <summary>Runs a step that may wait, again if it is interrupted.</summary>
    public static void Run(Action step) => Run(() =>
    {
        step();
        return true;
    });

    /// <inheritdoc cref="Run(Action)"/>
    public static T Run<T>(Func<T> step)
    {
        var wasInterrupted = false;
        try
        {
            while (true)
            {
                try
                {
                    return step();
                }
                catch (ThreadInterruptedException)
                {
                    wasInterrupted = true;
                }
            }
        }
        finally
        {
            if (wasInterrupted)
                Thread.CurrentThread.Interrupt();
        }
    }
}

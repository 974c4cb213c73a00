namespace DebugTree;

/// <summary>Where DebugTree's own failures go, since logging never throws at its caller.</summary>
public static class TreeDiagnostics
{
    [ThreadStatic]
    private static bool _reporting;

    /// <summary>
    /// Raised when a writer, predicate, formatter or <c>ToString</c> throws, and when a slow writer makes a stream
    /// drop nodes. It can be raised on any thread. What a handler throws is ignored.
    /// </summary>
    public static event Action<Exception>? Error;

    /// <summary>Raises <see cref="Error"/>. Adapters report their own failures with it.</summary>
    /// <param name="exception">What went wrong.</param>
    public static void Report(Exception exception)
    {
        if (_reporting || exception is null || Error is not { } handlers)
            return;

        _reporting = true;
        foreach (var handler in handlers.GetInvocationList())
        {
            try
            {
                ((Action<Exception>)handler)(exception);
            }
            catch (Exception)
            {
                // This is the last channel: there is nowhere left to report to.
            }
        }

        _reporting = false;
    }
}

using System.Collections.Concurrent;
using DebugTree.Diagnostics;

namespace DebugTree;

/// <summary>Where DebugTree's own failures go, since logging never throws at its caller.</summary>
public static class TreeDiagnostics
{
    private static readonly ConcurrentQueue<Func<Exception, bool>> Forwarders = new();

    [ThreadStatic]
    private static bool _reporting;

    /// <summary>
    /// Raised when a writer, predicate, formatter or <c>ToString</c> throws, when a writer is too slow, and when
    /// branches seem to leak. It can be raised on any thread. What a handler throws is ignored. While it has no
    /// handler, a failure that loses part of a tree is told on standard error, once for each cause.
    /// </summary>
    public static event Action<Exception>? Error;

    /// <summary>Raises <see cref="Error"/>. Adapters report their own failures with it.</summary>
    /// <param name="exception">What went wrong.</param>
    public static void Report(Exception exception) => Raise(exception);

    /// <summary>
    /// Reports a mistake in the set-up. While <see cref="Error"/> has no handler, each message goes to
    /// standard error, once.
    /// </summary>
    /// <param name="mistake">What is wrong, and how to put it right, in at most 300 characters.</param>
    internal static void Warn(Exception mistake) => ReportLoss(Loss.BadSetUp, mistake);

    /// <summary>Passes every failure on to a logging library's own diagnostics, which may be switched off.</summary>
    /// <param name="forward">Passes one on, and says whether anybody got it. Only then does it count as handled.</param>
    internal static void ForwardTo(Func<Exception, bool> forward) => Forwarders.Enqueue(forward);

    /// <summary>Reports a failure that loses part of a tree, which must not pass unnoticed.</summary>
    internal static void ReportLoss(Loss loss, Exception exception)
    {
        if (!Raise(exception))
            LossNotice.WriteOnce(loss, exception);
    }

    /// <returns>Whether anybody was told.</returns>
    private static bool Raise(Exception exception)
    {
        // A failure inside a handler is that handler's own doing, and reporting it would never end.
        if (_reporting || exception is null)
            return true;

        _reporting = true;
        try
        {
            var isHandled = false;
            foreach (var handler in Error?.GetInvocationList() ?? [])
                isHandled |= Tell(Always((Action<Exception>)handler), exception);
            foreach (var forward in Forwarders)
                isHandled |= Tell(forward, exception);
            return isHandled;
        }
        finally
        {
            _reporting = false;
        }
    }

    private static Func<Exception, bool> Always(Action<Exception> handler) => exception =>
    {
        handler(exception);
        return true;
    };

    private static bool Tell(Func<Exception, bool> listener, Exception exception)
    {
        try
        {
            return listener(exception);
        }
        catch (Exception)
        {
            // It was told, and there is nowhere left to report to.
            return true;
        }
    }
}

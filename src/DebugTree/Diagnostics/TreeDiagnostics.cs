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
    /// <param name="problem">What is wrong, and how to put it right, in at most 300 characters.</param>
    internal static void Warn(Exception problem) => ReportLoss(LossKind.BadSetUp, problem);

    /// <summary>Passes every failure on to a logging library's own diagnostics.</summary>
    /// <param name="forward">Passes one on, and returns whether it counts as handled.</param>
    internal static void ForwardTo(Func<Exception, bool> forward) => Forwarders.Enqueue(forward);

    /// <summary>Reports a failure that loses part of a tree, which must not pass unnoticed.</summary>
    internal static void ReportLoss(LossKind loss, Exception exception)
    {
        if (!Raise(exception))
            LossWarning.WriteOnce(loss, exception);
    }

    /// <returns>Whether any handler got it.</returns>
    private static bool Raise(Exception exception)
    {
        // A failure inside a handler is not reported, since that would recurse.
        if (_reporting || exception is null)
            return true;

        _reporting = true;
        try
        {
            var isHandled = false;
            foreach (var handler in Error?.GetInvocationList() ?? [])
                isHandled |= Notify(Always((Action<Exception>)handler), exception);
            foreach (var forward in Forwarders)
                isHandled |= Notify(forward, exception);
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

    private static bool Notify(Func<Exception, bool> listener, Exception exception)
    {
        try
        {
            return listener(exception);
        }
        catch (Exception)
        {
            // The handler got it, and there is nowhere to report the handler's own failure.
            return true;
        }
    }
}

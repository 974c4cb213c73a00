using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using DebugTree.Lifetime;
using DebugTree.Recording;

namespace DebugTree.Adapters;

/// <summary>
/// Finds the pushes and scopes that an exception leaves. The sink sees none of them being disposed, so it notes the
/// context of each throw. The exception has left what the context lacks when it is thrown again, as by an await, or
/// when something is recorded in its catch or finally block.
/// </summary>
internal static class ScopeExceptions
{
    private static readonly ConditionalWeakTable<Exception, StrongBox<Site?>> Sites = new();

    // Null once it is known to be over, so that other nodes pay for one read.
    [ThreadStatic]
    private static WeakReference<Exception>? _latestOfThread;

    [ThreadStatic]
    private static bool _isHandling;

    private static int _isWatching;

    /// <summary>Call it when a sink is made, since the first job may throw before anything is logged.</summary>
    public static void Watch()
    {
        if (!InFlightExceptions.AreKnown || Interlocked.Exchange(ref _isWatching, 1) == 1)
            return;

        AppDomain.CurrentDomain.FirstChanceException += OnThrown;
        LoadContext.WhenUnloading(static () => AppDomain.CurrentDomain.FirstChanceException -= OnThrown);
    }

    /// <summary>Call it before the calling flow records a node. Never throws.</summary>
    /// <param name="logged">The exception that the node shows, if any.</param>
    public static void BeforeNode(Exception? logged)
    {
        if (_latestOfThread is not null)
            Guarded(Review, logged);
    }

    private static void OnThrown(object? sender, FirstChanceExceptionEventArgs args)
    {
        // These three can come from under the recorder's own lock, or when there is no room to record.
        if (args.Exception is OutOfMemoryException or ThreadInterruptedException or InsufficientExecutionStackException)
            return;
        if (LogContextHook.FindBranch is not null && !ContextBranches.IsResolving)
            Guarded(NoteThrow, args.Exception);
    }

    private static void Guarded<T>(Action<T> action, T argument)
    {
        if (_isHandling)
            return;

        _isHandling = true;
        try
        {
            action(argument);
        }
        catch (Exception error)
        {
            TreeDiagnostics.Report(error);
        }

        _isHandling = false;
    }

    private static void NoteThrow(Exception exception)
    {
        var now = ContextSnapshot.Capture();

        // Wait, Result and many a catch block throw a new exception around the one that has left the scope.
        for (var cause = exception; cause is not null; cause = cause.InnerException)
        {
            // Another flow that awaits the same task is somewhere else, not further out.
            if (TakeSite(cause) is { IsHandled: false } site && site.Context.IsWithin(now))
                MarkLeft(site, cause, now);
        }

        SetSite(exception, now);
    }

    private static void Review(Exception? logged)
    {
        var passing = InFlightExceptions.Current;
        var exception = passing;
        if (passing is null)
        {
            _latestOfThread!.TryGetTarget(out exception);
            _latestOfThread = null;
        }

        if (exception is null || !Sites.TryGetValue(exception, out var slot) || slot.Value is not { } site)
            return;

        var now = ContextSnapshot.Capture();
        if (now.IsWithin(site.Context))
        {
            site.IsHandled |= passing is null || passing == logged;
        }
        else if (passing is not null && TakeSite(passing) == site)
        {
            MarkLeft(site, passing, now);
            SetSite(passing, now)?.IsHandled = passing == logged;
        }
    }

    private static Site? TakeSite(Exception exception) =>
        Sites.TryGetValue(exception, out var slot) ? Interlocked.Exchange(ref slot.Value, null) : null;

    private static Site? SetSite(Exception exception, in ContextSnapshot context)
    {
        if (context.IsEmpty || ExecutionContext.Capture() is not { } flow)
            return null;

        var site = new Site(context, flow);
        Sites.GetOrCreateValue(exception).Value = site;
        _latestOfThread = new WeakReference<Exception>(exception);
        foreach (var sink in ActiveSinks.OnePerTree())
            sink.ExpectException(context);
        return site;
    }

    private static void MarkLeft(Site site, Exception exception, ContextSnapshot now)
    {
        if (now.IsWithin(site.Context))
            return;

        // In the flow as it was at the throw, which also finds the scopes in which nothing was recorded until then.
        ExecutionContext.Run(site.Flow.CreateCopy(), _ => MarkInEachTree(exception, now), null);
    }

    private static void MarkInEachTree(Exception exception, in ContextSnapshot now)
    {
        foreach (var sink in ActiveSinks.OnePerTree())
            sink.MarkLeft(exception, now);
    }

    /// <summary>Where an exception was last seen.</summary>
    private sealed class Site(ContextSnapshot context, ExecutionContext flow)
    {
        public ContextSnapshot Context => context;

        public ExecutionContext Flow => flow;

        /// <summary>Whether the program has logged it or gone on there, so that a later throw proves nothing.</summary>
        public bool IsHandled { get; set; }
    }
}

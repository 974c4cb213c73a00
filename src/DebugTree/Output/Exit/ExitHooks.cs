#if NET
using System.Runtime.InteropServices;
#endif
using DebugTree.Diagnostics;
using DebugTree.Lifetime;
using DebugTree.Threading;

namespace DebugTree.Output;

/// <summary>
/// At the end of the process, flushes every tree and then drains every queue. Its handlers are registered only while
/// there is a stream or an exit writer. It cancels no signal, and sets no exit status.
/// </summary>
internal static class ExitHooks
{
    // Routers and queues.
    private static readonly WeakList<object> Registered = new(Hook, Unhook);

    // A tree that is to be flushed at exit must live until then.
    private static readonly HashSet<ExitWriter> KeptAlive = [];

    // A signal registration lasts only while it is referenced.
    private static readonly List<IDisposable> Signals = [];

    static ExitHooks() => LoadContext.WhenUnloading(OnUnloading);

    private static IEnumerable<Router> Routers => Registered.Alive().OfType<Router>();

    private static IEnumerable<OutputQueue> Queues => Registered.Alive().OfType<OutputQueue>();

    public static void Add(object routerOrQueue) => Registered.Add(routerOrQueue);

    public static void Remove(object routerOrQueue) => Registered.Remove(routerOrQueue);

    public static void KeepAlive(ExitWriter writer, bool isKept)
    {
        using var _ = new UninterruptibleLock(KeptAlive);
        if (isKept)
            KeptAlive.Add(writer);
        else
            KeptAlive.Remove(writer);
    }

    /// <summary>Prints a tree from a thread that has too little stack left to do so itself.</summary>
    public static void FlushBeforeOverflow(Router router)
    {
        var timeout = DrainTimeout.BeforeOverflow();
        using var _ = ReleasedLocks.Of(Queues, Routers, Timeout.Infinite);
        if (BackgroundWork.TryStart("DebugTree stack guard", () => Flush([router], timeout)) is { } thread)
            Uninterrupted.Run(() => thread.Join(Timeout.Infinite));
    }

    private static void Hook()
    {
        AppDomain.CurrentDomain.ProcessExit += OnExit;
        AppDomain.CurrentDomain.UnhandledException += OnCrash;
        try
        {
#if NET
            // An unhandled signal raises no ProcessExit.
            Listen(PosixSignal.SIGINT, SignalMeaning.Interrupt);
            Listen(PosixSignal.SIGTERM, SignalMeaning.Terminate);
            Listen(PosixSignal.SIGQUIT, SignalMeaning.Terminate);
            Listen(PosixSignal.SIGHUP, SignalMeaning.Reload);
#else
            ConsoleCancelEventHandler handler = static (_, args) => OnSignal(SignalMeaning.Interrupt, args.Cancel);
            Console.CancelKeyPress += handler;
            Signals.Add(new DisposeAction(() => Console.CancelKeyPress -= handler));
#endif
        }
        catch (Exception error) when (error is PlatformNotSupportedException or IOException)
        {
            // Browsers and phones have no signals.
        }
    }

#if NET
    private static void Listen(PosixSignal signal, SignalMeaning meaning) =>
        Signals.Add(PosixSignalRegistration.Create(signal, context => OnSignal(meaning, context.Cancel)));
#endif

    private static void Unhook()
    {
        AppDomain.CurrentDomain.ProcessExit -= OnExit;
        AppDomain.CurrentDomain.UnhandledException -= OnCrash;
        Signals.ForEach(static signal => signal.Dispose());
        Signals.Clear();
    }

    private static void OnExit(object? sender, EventArgs args)
    {
        ProcessEnd.NoteExit();
        End([.. Routers], unhandled: null);
        ProcessEnd.WaitForPendingSignal();
    }

    private static void OnCrash(object? sender, UnhandledExceptionEventArgs args)
    {
        ProcessEnd.NoteCrash();

        // No finally block has run yet, so the thread still has every lock that it had when it threw.
        using var _ = ReleasedLocks.Of(Queues, Routers, takeBackMs: 100);
        End([.. Routers], args.ExceptionObject as Exception);
    }

    private static void OnSignal(SignalMeaning meaning, bool isCancelled) =>
        ProcessEnd.HandleSignal(meaning, isCancelled, () => FlushAtSignal(isCancelled));

    private static void FlushAtSignal(bool isCancelled)
    {
        // A host that cancels the signal lets its requests finish, so streams need not split them. If its handler runs
        // after ours, the trees are written now, and what the graceful shutdown adds is written later.
        var routers = Routers.Where(router => !isCancelled || router.HasExitWriter).ToList();
        if (routers.Count > 0 || !isCancelled)
            Flush(routers, DrainTimeout.AtExit(OutputTime.Now));
    }

    private static void OnUnloading()
    {
        var routers = Routers.ToList();
        Flush(routers, DrainTimeout.AtDispose());
        routers.ForEach(static router => router.StopTimer());

        // An idle thread would hold the context for a while longer.
        Queues.ToList().ForEach(static queue => queue.Close());
        Registered.Clear();
    }

    private static void End(List<Router> routers, Exception? unhandled)
    {
        Flush(routers, DrainTimeout.AtExit(OutputTime.Now), unhandled);
        ProcessEnd.HasExited = true;
        routers.ForEach(static router => Try(router.StreamToExitWriters));
    }

    private static void Flush(List<Router> routers, DrainTimeout timeout, Exception? unhandled = null)
    {
        // A stream that has ended may still be writing to the place where the last trees go.
        Drain(Queues.Where(static queue => queue.IsClosed), timeout);
        routers.ForEach(router => Try(() => router.FlushAll(unhandled)));
        Drain(Queues, timeout);
        LossWarning.AwaitAll();
    }

    private static void Drain(IEnumerable<OutputQueue> queues, DrainTimeout timeout)
    {
        foreach (var queue in queues)
            Try(() => queue.Drain(timeout));
    }

    private static void Try(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }
}

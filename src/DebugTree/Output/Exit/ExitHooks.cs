#if NET
using System.Runtime.InteropServices;
#endif
using DebugTree.Recording;

namespace DebugTree.Output;

/// <summary>Listens for the end of the process. It cancels no signal and sets no exit status.</summary>
internal static class ExitHooks
{
    private static readonly List<ExitFlush> Flushes = [];
    private static readonly WeakList<Dispatcher> Dispatchers = new();

    // A signal registration lasts only while it is referenced.
    private static List<IDisposable>? _signals;

    static ExitHooks()
    {
        AppDomain.CurrentDomain.ProcessExit += static (_, _) => End(null);
        AppDomain.CurrentDomain.UnhandledException += static (_, args) => End(args.ExceptionObject as Exception);
    }

    public static void DrainAtExit(Dispatcher dispatcher) => Dispatchers.Add(dispatcher);

    public static void Add(ExitFlush flush)
    {
        lock (Flushes)
        {
            Flushes.Add(flush);
            _signals ??= ListenForSignals();
        }
    }

    public static void Remove(ExitFlush flush)
    {
        lock (Flushes)
            Flushes.Remove(flush);
    }

    private static List<IDisposable> ListenForSignals()
    {
        var signals = new List<IDisposable>();
        Try(() =>
        {
#if NET
            // An unhandled signal raises no ProcessExit. Whether a host will cancel it cannot be known yet, so the
            // tree is flushed now, and whatever a graceful shutdown adds is flushed at its end.
            foreach (var signal in new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGQUIT, PosixSignal.SIGHUP })
                signals.Add(PosixSignalRegistration.Create(signal, static _ => ForEachFlush(static flush => flush.Flush())));
#else
            Console.CancelKeyPress += static (_, _) => ForEachFlush(static flush => flush.Flush());
#endif
        });
        return signals;
    }

    private static void End(Exception? unhandled)
    {
        ForEachFlush(flush => flush.End(unhandled));
        foreach (var dispatcher in Dispatchers.Alive().Where(static dispatcher => dispatcher.HasStreams))
            Try(() => dispatcher.Drain());
    }

    private static void ForEachFlush(Action<ExitFlush> action)
    {
        ExitFlush[] flushes;
        lock (Flushes)
            flushes = [.. Flushes];
        foreach (var flush in flushes)
            Try(() => action(flush));
    }

    private static void Try(Action action) => new Cleanup(action).Dispose();
}

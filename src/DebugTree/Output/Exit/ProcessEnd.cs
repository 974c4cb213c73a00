using DebugTree.Threading;

namespace DebugTree.Output;

/// <summary>What is known about the end of the process. Only <see cref="ExitHooks"/> sets it.</summary>
internal static class ProcessEnd
{
    private static readonly TimeSpan MaxBlockWhenAbrupt = TimeSpan.FromSeconds(1);

    // A host takes up to half a minute to shut down. A program that still runs after this has survived Ctrl+C.
    private static readonly TimeSpan AfterInterrupt = TimeSpan.FromMinutes(1);

    private static readonly TimeSpan LongestHandler = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan SignalTakesEffect = TimeSpan.FromSeconds(2);

    private static volatile bool _mustEnd;
    private static volatile bool _isSignalledDuringExit;
    private static volatile bool _isExiting;
    private static int _runningSignalHandlers;
    private static OutputTime? _interrupted;

    /// <summary>Whether a crash or a signal is ending the process, so that every wait needs a timeout.</summary>
    public static bool IsAbrupt =>
        _mustEnd || Volatile.Read(ref _runningSignalHandlers) > 0 || _interrupted?.Elapsed < AfterInterrupt;

    /// <summary>Whether the process is ending, so that a thread that holds a lock may never release it.</summary>
    public static bool HasBegun => _isExiting || IsAbrupt;

    /// <summary>Whether our exit handler has run. Nothing drains what later handlers log.</summary>
    public static bool HasExited { get; set; }

    public static bool HasCrashed { get; private set; }

    public static void NoteExit() => _isExiting = true;

    public static void NoteCrash()
    {
        _mustEnd = true;
        HasCrashed = true;
    }

    /// <summary>Runs a signal's handler with short timeouts. They stay short if the signal ends the process.</summary>
    public static void HandleSignal(SignalMeaning meaning, bool isCancelled, Action handle)
    {
        _mustEnd |= meaning == SignalMeaning.Terminate;
        if (meaning == SignalMeaning.Interrupt)
            _interrupted = OutputTime.Now;

        Interlocked.Increment(ref _runningSignalHandlers);
        handle();
        if (_isExiting && !isCancelled)
            _isSignalledDuringExit = true;
        Interlocked.Decrement(ref _runningSignalHandlers);
    }

    /// <summary>Waits for a signal that arrived during the exit. Otherwise the process would report success.</summary>
    public static void WaitForPendingSignal() => Uninterrupted.Run(static () =>
    {
        SpinWait.SpinUntil(static () => Volatile.Read(ref _runningSignalHandlers) == 0, LongestHandler);
        if (_isSignalledDuringExit)
            Thread.Sleep(SignalTakesEffect);
    });

    public static TimeSpan Limit(TimeSpan maxBlock) =>
        IsAbrupt ? StreamRules.Shortest([maxBlock, MaxBlockWhenAbrupt]) : maxBlock;
}

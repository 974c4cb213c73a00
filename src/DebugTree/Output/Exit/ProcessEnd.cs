using DebugTree.Threading;

namespace DebugTree.Output;

/// <summary>What is known about the end of the process. Only <see cref="ExitHooks"/> sets it.</summary>
internal static class ProcessEnd
{
    private static readonly TimeSpan MaxBlockInAHurry = TimeSpan.FromSeconds(1);

    // A host takes up to half a minute to shut down. A program that is still there after Ctrl+C has lived through it.
    private static readonly TimeSpan AfterInterrupt = TimeSpan.FromMinutes(1);

    private static readonly TimeSpan LongestHandler = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan SignalTakesEffect = TimeSpan.FromSeconds(2);

    private static volatile bool _mustEnd;
    private static volatile bool _isSignalledDuringExit;
    private static volatile bool _isExiting;
    private static int _signalsInHand;
    private static Moment? _interrupted;

    /// <summary>Whether a crash or a signal is ending the process, so that no wait may be endless.</summary>
    public static bool IsHurried =>
        _mustEnd || Volatile.Read(ref _signalsInHand) > 0 || _interrupted?.Elapsed < AfterInterrupt;

    /// <summary>Whether a thread that holds a lock may never move again.</summary>
    public static bool HasBegun => _isExiting || IsHurried;

    /// <summary>Whether our exit handler has run. Later handlers may still log, and nothing will drain after them.</summary>
    public static bool HasExited { get; set; }

    public static bool HasCrashed { get; private set; }

    public static void NoteExit() => _isExiting = true;

    public static void NoteCrash()
    {
        _mustEnd = true;
        HasCrashed = true;
    }

    /// <summary>Hurries while a signal is handled, and afterwards as far as it asks the process to end.</summary>
    public static void HandleSignal(SignalMeaning meaning, bool isCancelled, Action handle)
    {
        _mustEnd |= meaning == SignalMeaning.Terminate;
        if (meaning == SignalMeaning.Interrupt)
            _interrupted = Moment.Now;

        Interlocked.Increment(ref _signalsInHand);
        handle();
        if (_isExiting && !isCancelled)
            _isSignalledDuringExit = true;
        Interlocked.Decrement(ref _signalsInHand);
    }

    /// <summary>Lets a signal that cut an exit short end the process, which would otherwise report success.</summary>
    public static void GiveWayToSignal() => Uninterrupted.Run(static () =>
    {
        SpinWait.SpinUntil(static () => Volatile.Read(ref _signalsInHand) == 0, LongestHandler);
        if (_isSignalledDuringExit)
            Thread.Sleep(SignalTakesEffect);
        return true;
    });

    public static TimeSpan Limit(TimeSpan maxBlock) =>
        IsHurried ? StreamRules.Shortest([maxBlock, MaxBlockInAHurry]) : maxBlock;
}

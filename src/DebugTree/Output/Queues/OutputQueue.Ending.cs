using DebugTree.Diagnostics;
using DebugTree.Threading;

namespace DebugTree.Output;

// Waiting for all that is left, when a stream or the process ends.
internal sealed partial class OutputQueue
{
    private const int StallMs = 3000;
    private const int LookEveryMs = 50;

    private long _progressWhenGivenUp = -1;

    /// <summary>Whether its last stream has ended. It still writes what it has, and the end of the process waits for that.</summary>
    public bool IsClosed { get; private set; }

    private long Progress => Volatile.Read(ref _written) + Target.Progress.Pieces;

    public void Close()
    {
        bool isIdle;
        using (new QuietLock(_gate))
        {
            IsClosed = true;
            isIdle = _written == _added;
            Monitor.PulseAll(_gate);
        }

        if (isIdle)
            ExitHooks.Remove(this);
    }

    /// <summary>Waits for all that was added so far, while the target makes progress.</summary>
    public void Drain(Patience patience)
    {
        Wake();

        // A target that ends its own stream, or a caller that has the target's lock, would wait for itself.
        if (IsWriting || Target.IsLockedByCaller || TryAwaitAll(patience))
            return;

        // The end of the process will wait for the console, so nothing is lost yet.
        var error = new TimeoutException("A stream's writer is blocked, so what waits for it is not written yet.");
        if (Target.IsConsole && patience.HasAnotherChance)
            TreeDiagnostics.Report(error);
        else
            TreeDiagnostics.ReportLoss(Loss.WriterBlocked, error);
    }

    private bool TryAwaitAll(Patience patience)
    {
        var goal = Volatile.Read(ref _added);
        var progress = Progress;
        var lastMoved = Moment.Now;
        while (!TryAwait(goal))
        {
            var isExcused = patience.OutwaitsConsole && IsHeldByConsole();
            if (Progress != progress || isExcused)
            {
                progress = Progress;
                lastMoved = Moment.Now;
            }

            // A million nodes take a while even to reach the writer. One that has been given up on gets only a look.
            var stallMs = progress == _progressWhenGivenUp ? 0 : StallMs + (_inFlight.Nodes / 100);
            var isStalled = !isExcused && lastMoved.Elapsed.TotalMilliseconds > stallMs;
            if (isStalled || patience.HasRunOut)
            {
                _progressWhenGivenUp = progress;
                return false;
            }
        }

        return true;
    }

    private bool TryAwait(long goal)
    {
        var start = new Moment(TimeProvider.System);
        using var gate = new QuietLock(_gate);
        while (_written < goal)
        {
            var left = start.MillisecondsLeftOf(TimeSpan.FromMilliseconds(LookEveryMs));
            if (left <= 0)
                break;
            gate.Wait(left);
        }

        return _written >= goal;
    }

    // A slow reader holds a thread in a system call. A writer that was set in the console's place, and is blocked, waits
    // in managed code. A callback may write to the console too, and then has the console's lock.
    private bool IsHeldByConsole()
    {
        if (!Target.IsConsole)
            return IsRunning(_thread) && RawConsole.IsLockedByAnother(Console.Out, 0);
        return IsRunning(_thread) || IsRunning(WriterTarget.ThreadOnOutput);
    }

    private static bool IsRunning(Thread? thread) =>
        thread is not null && (thread.ThreadState & ThreadState.WaitSleepJoin) == 0;
}

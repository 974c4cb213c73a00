using DebugTree.Diagnostics;
using DebugTree.Threading;

namespace DebugTree.Output;

// Waiting for all that is left, when a stream or the process ends.
internal sealed partial class OutputQueue
{
    private const int StallMs = 3000;
    private const int PollMs = 50;

    private long _progressWhenGivenUp = -1;

    /// <summary>Whether its last stream has ended. It still writes what it has, and the exit waits for that.</summary>
    public bool IsClosed { get; private set; }

    private long Progress => Volatile.Read(ref _written) + Target.Progress.Pieces;

    // No drain follows our exit handler, so each later caller does its own, unless the writer is known to be blocked.
    private bool NeedsCallerToDrain => ProcessEnd.HasExited && Progress != _progressWhenGivenUp;

    public void Close()
    {
        bool isIdle;
        using (new UninterruptibleLock(_gate))
        {
            IsClosed = true;
            isIdle = _written == _added;
            Monitor.PulseAll(_gate);
        }

        if (isIdle)
            ExitHooks.Remove(this);
    }

    /// <summary>Waits for all that was added so far, while the target makes progress.</summary>
    public void Drain(DrainTimeout timeout)
    {
        Wake();

        // A target that ends its own stream, or a caller that has the target's lock, would wait for itself.
        if (IsWriting || Target.IsLockedByCaller || TryAwaitAll(timeout))
            return;

        // The end of the process will wait for the console, so nothing is lost yet.
        var error = new TimeoutException("A stream's writer is blocked, so what waits for it is not written yet.");
        if (Target.IsConsole && timeout.IsRetriedAtExit)
            TreeDiagnostics.Report(error);
        else
            TreeDiagnostics.ReportLoss(LossKind.WriterBlocked, error);
    }

    private bool TryAwaitAll(DrainTimeout timeout)
    {
        var goal = Volatile.Read(ref _added);
        var progress = Progress;
        var lastMoved = OutputTime.Now;
        while (!TryAwait(goal))
        {
            var isWaitingForConsole = timeout.WaitsForSlowConsole && IsHeldByConsole();
            if (Progress != progress || isWaitingForConsole)
            {
                progress = Progress;
                lastMoved = OutputTime.Now;
            }

            // A million nodes take seconds to reach the writer. A writer that timed out before is polled only once.
            var stallMs = progress == _progressWhenGivenUp ? 0 : StallMs + (_inFlight.Nodes / 100);
            var isStalled = !isWaitingForConsole && lastMoved.Elapsed.TotalMilliseconds > stallMs;
            if (isStalled || timeout.HasRunOut)
            {
                _progressWhenGivenUp = progress;
                return false;
            }
        }

        return true;
    }

    private bool TryAwait(long goal)
    {
        var start = new OutputTime(TimeProvider.System);
        using var gate = new UninterruptibleLock(_gate);
        while (_written < goal)
        {
            var left = start.MillisecondsLeftOf(TimeSpan.FromMilliseconds(PollMs));
            if (left <= 0)
                break;
            gate.Wait(left);
        }

        return _written >= goal;
    }

    // A slow reader of the console blocks a thread in a system call, which counts as running. A blocked writer from
    // Console.SetOut waits in managed code. A callback that writes to the console holds the console's lock.
    private bool IsHeldByConsole()
    {
        if (!Target.IsConsole)
            return IsRunning(_thread) && RawConsole.IsLockedByAnother(Console.Out, 0);
        return IsRunning(_thread) || IsRunning(WriterTarget.ThreadOnOutput);
    }

    private static bool IsRunning(Thread? thread) =>
        thread is not null && (thread.ThreadState & ThreadState.WaitSleepJoin) == 0;
}

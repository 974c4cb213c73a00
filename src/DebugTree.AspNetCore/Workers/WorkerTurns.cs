using DebugTree.Lifetime;
using DebugTree.Threading;

namespace DebugTree.AspNetCore;

/// <summary>
/// Groups what a worker records outside its own scopes into one tree for each turn of its loop. Nothing signals a
/// turn's end, so it ends when the loop starts over, or when the worker has been idle for a second.
/// </summary>
internal sealed class WorkerTurns(TreeBuilder tree, string name) : IDisposable
{
    private const BranchOptions RootOptions =
        BranchOptions.NewRoot | BranchOptions.Timed | BranchOptions.StayOutside | BranchOptions.HiddenWhileEmpty;

    private static readonly TimeSpan IdleTime = TimeSpan.FromSeconds(1);

    private readonly object _lock = new();
    private readonly LoopDetector _loop = new();
    private WorkerTurn? _turn;
    private ITimer? _timer;
    private bool _isDisposed;

    private long Now => tree.Store.Clock.Now();

    private bool IsAtTop => tree.IsEnabled && tree.CurrentFrame?.Target is null;

    /// <summary>Makes the step's turn the current branch. Null inside a branch or scope.</summary>
    public IDisposable? Enter(TurnStep step) => IsAtTop ? Resume(TurnFor(step)) : null;

    /// <summary>Opens a database or HTTP call, during which its turn cannot end.</summary>
    public ScopedBranch OpenCall(string label, Func<RepeatedQueries?, ScopedBranch> open)
    {
        if (!IsAtTop || TurnFor(TurnStep.OfCall(label)) is not { } turn)
            return open(null);

        using var _ = Resume(turn);
        var call = open(turn.Queries);
        lock (_lock)
            turn.AddCall(call);
        return call;
    }

    /// <summary>A scope belongs to a turn that began at the loop's start. Any other is a turn of its own.</summary>
    public IDisposable? EnterForScope()
    {
        if (!IsAtTop)
            return null;

        WorkerTurn? entered = null;
        lock (_lock)
        {
            if (_turn is { } turn && _loop.IsLoopStart(turn.First) && !LoopDetector.IsLong(turn, Now))
            {
                turn.Entered++;
                entered = turn;
            }
        }

        if (entered is null)
            EndTurn();
        return Resume(entered);
    }

    public void EndTurn()
    {
        WorkerTurn? ended;
        lock (_lock)
        {
            ended = _turn;
            ended?.CheckIsBusy();
            _turn = null;
        }

        ended?.Close();
    }

    public void Dispose()
    {
        lock (_lock)
            _isDisposed = true;
        _timer?.Dispose();
        EndTurn();
    }

    /// <returns>A turn that counts the caller as entered; null once the host has gone.</returns>
    private WorkerTurn? TurnFor(TurnStep step)
    {
        WorkerTurn? ended = null;
        WorkerTurn turn;
        lock (_lock)
        {
            if (_isDisposed)
                return null;

            var now = Now;
            var isBusy = _turn?.CheckIsBusy() == true;
            if (_loop.EndsTurn(step, _turn, now) && (!isBusy || LoopDetector.IsLong(_turn!, now)))
            {
                ended = _turn;
                _turn = null;
            }

            turn = _turn ??= Begin(step, now);
            turn.Entered++;
        }

        // Outside the lock, since it may wait for the writer.
        ended?.Close();
        return turn;
    }

    private WorkerTurn Begin(TurnStep first, long now)
    {
        _timer ??= BackgroundWork.OutsideFlow(() => tree.TimeProvider.CreateTimer(
            _ => EndIfIdle(), state: null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan));
        _timer.Change(IdleTime, Timeout.InfiniteTimeSpan);
        return new WorkerTurn(tree.AddBranch(name, default, RootOptions), first, now);
    }

    private DisposeAction? Resume(WorkerTurn? turn)
    {
        if (turn is null)
            return null;

        var resumed = turn.Root.Resume();
        return new DisposeAction(() =>
        {
            resumed.Dispose();
            lock (_lock)
            {
                turn.Entered--;
                turn.LastActive = Now;
            }
        });
    }

    private void EndIfIdle()
    {
        WorkerTurn? ended;
        lock (_lock)
        {
            if (_isDisposed || (ended = _turn) is null)
                return;

            var left = ended.CheckIsBusy() ? IdleTime : IdleTime - TimeSpan.FromTicks(Now - ended.LastActive);
            if (left >= TimeSpan.FromMilliseconds(1))
            {
                _timer!.Change(left, Timeout.InfiniteTimeSpan);
                return;
            }

            _turn = null;
        }

        ended.Close();
    }
}

namespace DebugTree.AspNetCore;

/// <summary>
/// Finds the step with which a worker's loop starts: of those that recur, the one that was seen first. Start-up lines
/// come earlier but do not recur, and an inner loop's steps come later.
/// </summary>
internal sealed class LoopDetector
{
    private const int MaxSteps = 1000;
    private const long Pause = 25 * TimeSpan.TicksPerMillisecond;
    private const long LongTurn = 5 * TimeSpan.TicksPerSecond;

    private readonly Dictionary<TurnStep, int> _order = [];
    private TurnStep? _loopStart;
    private TurnStep? _previous;

    public static bool IsLong(WorkerTurn turn, long now) => now - turn.Start >= LongTurn;

    public bool IsLoopStart(TurnStep step) => step == _loopStart;

    /// <summary>Notes a step, and tells whether it ends the open turn.</summary>
    public bool EndsTurn(TurnStep step, WorkerTurn? turn, long now)
    {
        var repeatsCall = step.IsCall && step == _previous;
        _previous = step;
        if (!_order.TryGetValue(step, out var order))
        {
            if (_order.Count < MaxSteps)
                _order.Add(step, _order.Count);

            // If every message is new, nothing else would end a busy worker's turn.
            return turn is not null && _order.Count == MaxSteps && IsLong(turn, now);
        }

        var isEarlier = _loopStart is { } known && order < _order[known];
        if (turn is null)
        {
            if (isEarlier || _loopStart is null)
                _loopStart = step;
            return false;
        }

        var hasPaused = now - turn.LastActive >= Pause;
        var isLong = IsLong(turn, now);
        if (repeatsCall && !hasPaused && !isLong)
            return false;

        // A long turn means that the worker has moved on to another loop.
        if (isEarlier || isLong || step == turn.First || (hasPaused && _loopStart is null))
            _loopStart = step;
        return IsLoopStart(step);
    }
}

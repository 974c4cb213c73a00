namespace DebugTree.Tracing;

/// <summary>
/// The statements of one call, with its loops folded. The last three turns are known only when a loop ends, so later
/// turns wait here, and are written early only to give a callee its parent. Another call can use the log again.
/// </summary>
internal abstract class StatementLog
{
    private readonly LogEntry _head = new() { IsWritten = true };
    private readonly List<Loop> _loops = [];
    private LogEntry _last;
    private LogEntry? _spare;
    private int _loopCount;

    protected StatementLog() => _last = _head;

    /// <summary>The statement that is running; null in code that is not listed.</summary>
    public LogEntry? Current { get; private set; }

    /// <summary>Whether <see cref="Flush"/> is called before any node is added beneath the call.</summary>
    protected abstract bool IsFlushedOnDemand { get; }

    private bool IsInLateTurn
    {
        get
        {
            for (var i = 0; i < _loopCount; i++)
            {
                if (_loops[i].Turns > Loop.KeptTurns)
                    return true;
            }

            return false;
        }
    }

    public void Step(Statement? statement, int loopDepth, StatementCalls calls)
    {
        EndStatement();
        EndLoopsDeeperThan(loopDepth);
        var isLate = IsInLateTurn;
        if (!isLate)
            Flush();

        if (statement is not null)
            Current = Append(statement, calls, loop: null);
        if (calls != StatementCalls.Nothing && !(isLate && IsFlushedOnDemand))
            Flush();
    }

    public void Assign(in HeldValue value) => Current?.Assign(value);

    public void Turn(int number, int depth)
    {
        EndStatement();
        var loop = LoopOf(number, depth);
        if (++loop.Turns <= Loop.KeptTurns)
            return;

        if (loop.Turns == Loop.KeptTurns + 1)
            loop.TakeAllAfter(loop.Before);
        if (loop.Latest.Count == Loop.KeptTurns && loop.Latest.Dequeue() is var oldest && !loop.TryKeep(oldest))
            LeaveOut(oldest);
        loop.Latest.Enqueue(Append(statement: null, StatementCalls.Nothing, loop));
    }

    /// <summary>Writes all that waits.</summary>
    public void Flush()
    {
        var entry = _last;
        while (!entry.IsWritten)
            entry = entry.Previous!;

        for (entry = entry.Next; entry is not null; entry = entry.Next)
        {
            entry.IsWritten = true;
            Write(entry);
        }
    }

    public void End()
    {
        EndStatement();
        EndLoopsDeeperThan(0);
        Flush();
        while (_last != _head)
            Unlink(_last);
    }

    /// <summary>Adds an entry's node. Unless it is <see cref="Current"/>, it has its values.</summary>
    protected abstract void Write(LogEntry entry);

    /// <summary>Ends a statement that was written while it ran.</summary>
    protected abstract void WriteEnd(LogEntry entry);

    /// <summary>Changes the count of a turn's start that is written.</summary>
    protected abstract void WriteCount(LogEntry entry);

    /// <summary>Takes back a written entry, with all beneath it.</summary>
    protected abstract void Discard(LogEntry entry);

    private void EndStatement()
    {
        if (Current is { IsWritten: true } entry)
            WriteEnd(entry);
        Current = null;
    }

    private Loop LoopOf(int number, int depth)
    {
        EndLoopsDeeperThan(depth);
        if (_loopCount > 0 && _loops[_loopCount - 1] is var innermost && innermost.Number == number)
            return innermost;

        EndLoopsDeeperThan(depth - 1);
        if (_loopCount == _loops.Count)
            _loops.Add(new Loop());

        var loop = _loops[_loopCount++];
        loop.Reset(number, depth, _last);
        return loop;
    }

    private void EndLoopsDeeperThan(int depth)
    {
        while (_loopCount > 0 && _loops[_loopCount - 1].Depth > depth)
            EndLoop(_loops[--_loopCount]);
    }

    private void EndLoop(Loop loop)
    {
        if (loop.Latest.Count == 0)
            return;

        // A turn that was kept for an unusual statement goes after all, if the last turns take that too.
        var firstOfLast = loop.Latest.Peek();
        loop.TakeAllAfter(firstOfLast);
        for (var entry = loop.Before.Next!; entry != firstOfLast; entry = entry.Next!)
        {
            if (entry.Loop == loop && entry.LeftOut == 0 && loop.IsLikeEnds(entry))
                entry = LeaveOut(entry);
        }

        // The loop's object will be used again, so its counts must no longer name it.
        for (var entry = loop.Before.Next; entry is not null; entry = entry.Next)
        {
            if (entry.Loop == loop && entry.LeftOut == 0)
                entry = Remove(entry);
            else if (entry.Loop == loop)
                entry.Loop = null;
        }
    }

    /// <returns>The entry that counts the turn now.</returns>
    private LogEntry LeaveOut(LogEntry turn)
    {
        var loop = turn.Loop!;
        while (loop.IsInTurn(turn.Next))
            Remove(turn.Next);

        var count = 1L;
        if (turn.Next is { LeftOut: > 0 } later)
        {
            count += later.LeftOut;
            Remove(later);
        }

        if (turn.Previous is { LeftOut: > 0 } earlier && earlier.Loop == loop)
            turn = Remove(turn);
        turn.LeftOut += count;
        if (turn.IsWritten)
            WriteCount(turn);
        return turn;
    }

    private LogEntry Append(Statement? statement, StatementCalls calls, Loop? loop)
    {
        var entry = _spare ?? new LogEntry();
        _spare = entry.Next;
        entry.Reset(statement, calls, loop);
        entry.Next = null;
        entry.Previous = _last;
        _last.Next = entry;
        return _last = entry;
    }

    /// <returns>The entry before it.</returns>
    private LogEntry Remove(LogEntry entry)
    {
        if (entry.IsWritten)
            Discard(entry);
        return Unlink(entry);
    }

    private LogEntry Unlink(LogEntry entry)
    {
        var previous = entry.Previous!;
        previous.Next = entry.Next;
        if (entry.Next is { } next)
            next.Previous = previous;
        else
            _last = previous;

        entry.Branch = default;
        entry.Next = _spare;
        _spare = entry;
        return previous;
    }
}

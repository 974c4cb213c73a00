using System.Diagnostics.CodeAnalysis;

namespace DebugTree.Tracing;

/// <summary>One pass through a loop, and which statements its kept turns have taken.</summary>
internal sealed class Loop
{
    /// <summary>How many turns are kept at each end.</summary>
    public const int KeptTurns = 3;

    // Half of a million turns may take a statement that the six at the ends do not.
    private const int MaxTurnsForStatement = 20;
    private const byte AtAnEnd = byte.MaxValue;

    // By statement, how many turns are kept for its sake.
    private byte[] _taken = [];

    public int Number { get; private set; }

    public int Depth { get; private set; }

    public long Turns { get; set; }

    /// <summary>The entry before its first.</summary>
    public LogEntry Before { get; private set; } = null!;

    /// <summary>The starts of its latest turns, past the first three.</summary>
    public Queue<LogEntry> Latest { get; } = new();

    public void Reset(int number, int depth, LogEntry before)
    {
        Number = number;
        Depth = depth;
        Before = before;
        Turns = 0;
        Latest.Clear();
        Array.Clear(_taken, 0, _taken.Length);
    }

    /// <summary>Notes the statements of the first or the last turns: all after an entry.</summary>
    public void TakeAllAfter(LogEntry start)
    {
        for (var entry = start.Next; entry is not null; entry = entry.Next)
        {
            if (entry.Statement is { } statement)
                Taken(statement) = AtAnEnd;
        }
    }

    /// <summary>Whether a turn is kept for now, for a statement that the first turns did not take.</summary>
    public bool TryKeep(LogEntry turn)
    {
        var isKept = false;
        for (var entry = turn.Next; IsInTurn(entry); entry = entry.Next)
        {
            if (entry.Statement is not { } statement || Taken(statement) >= MaxTurnsForStatement)
                continue;

            Taken(statement)++;
            isKept = true;
        }

        return isKept;
    }

    /// <summary>Whether a turn takes only statements that those at the ends take.</summary>
    public bool IsLikeEnds(LogEntry turn)
    {
        for (var entry = turn.Next; IsInTurn(entry); entry = entry.Next)
        {
            if (entry.Statement is { } statement && Taken(statement) != AtAnEnd)
                return false;
        }

        return true;
    }

    /// <summary>False from the start of this loop's next turn on.</summary>
    public bool IsInTurn([NotNullWhen(true)] LogEntry? entry) => entry is not null && entry.Loop != this;

    private ref byte Taken(Statement statement)
    {
        if (statement.Number >= _taken.Length)
            Array.Resize(ref _taken, (2 * statement.Number) + 8);
        return ref _taken[statement.Number];
    }
}

namespace DebugTree.Tracing;

/// <summary>A statement as it ran or, with no statement, the start of a loop's turn that may be left out.</summary>
internal sealed class LogEntry
{
    private const int MaxValues = 10;

    private readonly HeldValue[] _values = new HeldValue[MaxValues];
    private int _valueCount;

    public LogEntry? Previous { get; set; }

    public LogEntry? Next { get; set; }

    public Statement? Statement { get; private set; }

    public StatementCalls Calls { get; private set; }

    /// <summary>For a turn's start, its loop, until that ends.</summary>
    public Loop? Loop { get; set; }

    /// <summary>For a turn's start, how many turns are left out here. Such an entry has no statements.</summary>
    public long LeftOut { get; set; }

    public bool IsWritten { get; set; }

    /// <summary>Its node, in a recording.</summary>
    public long Id { get; set; }

    /// <summary>Its node, in a tree.</summary>
    public ScopedBranch Branch { get; set; }

    public ReadOnlySpan<HeldValue> Values => _values.AsSpan(0, _valueCount);

    public void Reset(Statement? statement, StatementCalls calls, Loop? loop)
    {
        Statement = statement;
        Calls = calls;
        Loop = loop;
        LeftOut = 0;
        IsWritten = false;
        _valueCount = 0;
    }

    public void Assign(in HeldValue value)
    {
        var index = 0;
        while (index < _valueCount && _values[index].Variable != value.Variable)
            index++;
        if (index == MaxValues)
            return;

        _values[index] = value;
        _valueCount = Math.Max(_valueCount, index + 1);
    }
}

using System.Runtime.CompilerServices;
using DebugTree.Model;
using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>Makes the text and the nodes of rows. Nothing else in a recording's path makes text.</summary>
internal sealed partial class NodeDecoder(ChunkStore store, long clockOffset)
{
    private const string Damaged = "(damaged)";

    // A century. It keeps sums of damaged times from overflowing.
    private const long MaxTicks = 100 * 365 * TimeSpan.TicksPerDay;

    private readonly LabelText _text = new();
    private readonly List<KeyValuePair<string, string>> _values = [];

    /// <summary>Whether a call's node gets each argument's text on its own too.</summary>
    public bool WithValues { get; set; }

    /// <summary>Whether a record could not be decoded.</summary>
    public bool HasMetDamage { get; private set; }

    /// <summary>A leaf that shows an exception, and is no event.</summary>
    public static bool IsExceptionText(in ChunkReader leaf)
    {
        var payload = leaf.Payload;
        return !payload.IsAtEnd
            && ((NodeFields)payload.ReadByte() & (NodeFields.Exception | NodeFields.Level)) == NodeFields.Exception;
    }

    public static TreeNode CountOf(RecordedMethod method, long count)
    {
        var calls = AnswerText.Count(count, "call");
        return new TreeNode($"({calls} of {method.Name} left out)") { DroppedCount = count };
    }

    /// <summary>The line for an amendment that fails a node which is not listed.</summary>
    public static TreeNode FailureOf(in ChunkReader amendment)
    {
        try
        {
            var exception = NodeFieldsReader.Apply(new TreeNode(""), amendment.Payload).Exception;
            return new TreeNode(exception?.Summary ?? "failed") { Exception = exception, IsFailed = true };
        }
        catch (InvalidDataException)
        {
            return new TreeNode(Damaged) { IsFailed = true };
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ChunkReader RecordOf(in Row row) => ChunkReader.At(BytesOf(row.Chunk), row.Offset, row.Id);

    public RecordKind KindOf(in Row row) => ChunkReader.KindOf((RecordKind)BytesOf(row.Chunk)[row.Offset]);

    public RecordedMethod MethodOf(in ChunkReader call) => ProcessOf(call).MethodOf(call.Number);

    public DateTimeOffset TimestampOf(in Row row) =>
        new(Math.Clamp(row.Start + clockOffset, MaxTicks, DateTime.MaxValue.Ticks - (2 * MaxTicks)), TimeSpan.Zero);

    /// <summary>Of a node that opens; null unless it has ended.</summary>
    public TimeSpan? DurationOf(in Row row) => row.End == 0 ? null : Span(EndOf(row).Number);

    /// <summary>It is valid until the decoder is next used.</summary>
    public ReadOnlySpan<char> LabelOf(scoped in ChunkReader call)
    {
        _text.Length = 0;
        AppendCall(call, withValues: false);
        return _text.Written;
    }

    /// <summary>The same with the result.</summary>
    public ReadOnlySpan<char> HeadingOf(scoped in Row row, scoped in ChunkReader call)
    {
        var length = LabelOf(call).Length;
        _text.Append(" = ");
        if (!TryAppendResult(row, ProcessOf(call), out _))
            _text.Length = length;
        return _text.Written;
    }

    /// <summary>Null if the call has none.</summary>
    public string? ResultOf(in Row row)
    {
        _text.Length = 0;
        return TryAppendResult(row, store.Find(row.Chunk)!.Process, out _) ? _text.Written.ToString() : null;
    }

    public List<string> ArgumentsOf(in ChunkReader call)
    {
        _text.Length = 0;
        AppendCall(call, withValues: true);
        return _values.ConvertAll(static argument => argument.Value);
    }

    /// <summary>The label of an iterator's item, of variables, or of a changed parameter of a method.</summary>
    public ReadOnlySpan<char> LabelOfValue(scoped in ChunkReader leaf, Chunk chunk, long method)
    {
        _text.Length = 0;
        AppendLeaf(leaf, chunk, method);
        return _text.Written;
    }

    /// <summary>The number of a call's method, if a record gives one of its parameters another value.</summary>
    public long? MethodIfChanged(in Row row, in ChunkReader changed)
    {
        if (row.Is(RowFlags.Note) || RecordOf(row) is not { Kind: RecordKind.Call } call)
            return null;

        var arguments = call.Payload;
        var digest = 0U;
        for (var i = 0; i <= changed.Number && !arguments.IsAtEnd; i++)
        {
            _text.Length = 0;
            digest = AppendValue(ref arguments, ChunkHeader.ChunkOf(call.Id), ProcessOf(call));
        }

        var length = _text.Length;
        var value = changed.Payload;
        var isSame = AppendValue(ref value, ChunkHeader.ChunkOf(changed.Id), ProcessOf(changed)) == digest
            && _text.Written[..length].SequenceEqual(_text.Written[length..]);
        return isSame ? null : call.Number;
    }

    /// <param name="now">From which an open node's age is worked out.</param>
    public TreeNode NodeOf(RowTable rows, in Row row, RecordedProcess process, long now)
    {
        if (row.Is(RowFlags.Note))
            return rows.Notes[(int)row.Id];
        if (row.Is(RowFlags.Count))
            return CountOf(process.MethodOf(row.Id), row.End);

        try
        {
            var node = NodeOf(row, RecordOf(row), now);
            return row.Is(RowFlags.HasAmendments) ? Amended(node, rows, row.LastChild) : node;
        }
        catch (InvalidDataException)
        {
            HasMetDamage = true;
            return new TreeNode(Damaged) { IsFailed = row.Is(RowFlags.Failed) };
        }
    }

    private static TimeSpan Span(long ticks) => TimeSpan.FromTicks(Math.Clamp(ticks, 0, MaxTicks));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> BytesOf(int chunk) => store.BytesOf(store.Find(chunk)!);

    private RecordedProcess ProcessOf(in ChunkReader node) => store.Find(ChunkHeader.ChunkOf(node.Id))!.Process;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ChunkReader EndOf(in Row row) => ChunkReader.At(BytesOf(row.EndChunk), row.EndOffset, id: 0);

    private TreeNode NodeOf(in Row row, in ChunkReader record, long now)
    {
        _text.Length = 0;
        var chunk = store.Find(row.Chunk)!;
        var method = record.Kind == RecordKind.Call ? MethodOf(record) : null;
        var valuesDigest = method is null ? AppendLeaf(record, chunk, row.End) : AppendCall(record, WithValues);
        var label = _text.Written.ToString();

        _text.Length = 0;
        var resultDigest = 0U;
        var hasResult = record.Opens && TryAppendResult(row, chunk.Process, out resultDigest);
        var result = hasResult ? _text.Written.ToString() : null;
        var node = new TreeNode(label)
        {
            Result = result,
            Timestamp = TimestampOf(row),
            ThreadId = chunk.ThreadId,
            Duration = record.Opens ? DurationOf(row) : null,
            Elapsed = row.Is(RowFlags.Open) ? Span(now - row.Start) : null,
            Marks = LaterLines.MarksOf(label, result),
            IsOpen = row.Is(RowFlags.Open),
            IsContinued = row.Is(RowFlags.Continued),
            IsFailed = row.Is(RowFlags.Failed),
            Source = method?.Source,
            RecordedId = row.Id,
            CallerLine = record.Line == SpecialLines.StaticConstructor ? 0 : record.Line,
            ReturnLine = method is null || row.End == 0 ? 0 : EndOf(row).Line,
            Call = method is null ? null : new CallInfo(row.Id, method.Name)
            {
                Values = _values.Count == 0 ? [] : _values.ToArray(),
                ValuesDigest = valuesDigest,
                ResultDigest = resultDigest,
            },
        };
        var hasFields = record.Kind is RecordKind.Branch or RecordKind.Leaf;
        return hasFields ? NodeFieldsReader.Apply(node, record.Payload) : node;
    }

    private TreeNode Amended(TreeNode node, RowTable rows, int last)
    {
        var index = last;
        do
        {
            index = rows[index].Next;
            if (rows[index] is var child && child.Is(RowFlags.Amendment))
                node = Amended(node, EndOf(child), store.Find(child.EndChunk)!);
        }
        while (index != last);
        return node;
    }

    /// <param name="number">For a changed parameter, its method's. For turns, their count.</param>
    private uint AppendLeaf(in ChunkReader leaf, Chunk chunk, long number)
    {
        if (leaf.Kind is RecordKind.Variables or RecordKind.Statement or RecordKind.Turns)
            return AppendProbed(leaf, chunk, turns: number);
        if (leaf.Kind is not (RecordKind.Yield or RecordKind.Changed))
            return 0;

        var parameters = leaf.Kind == RecordKind.Changed ? chunk.Process.MethodOf(number).Parameters : [];
        var name = (ulong)leaf.Number < (ulong)parameters.Length ? parameters[leaf.Number] : "?";
        _text.Append(leaf.Kind == RecordKind.Yield ? "yield" : name);
        _text.Append(leaf.Kind == RecordKind.Yield ? " " : " = ");
        var value = leaf.Payload;
        return AppendValue(ref value, chunk.Number, chunk.Process);
    }

    /// <returns>The arguments' digest.</returns>
    private uint AppendCall(in ChunkReader call, bool withValues)
    {
        var chunk = store.Find(ChunkHeader.ChunkOf(call.Id))!;
        var method = chunk.Process.MethodOf(call.Number);
        var arguments = call.Payload;
        var digest = 0U;
        _values.Clear();
        _text.Append(method.Name);
        _text.Append('(');
        var headings = method.Headings;
        for (var i = 0; i < headings.Length; i++)
        {
            _text.Append(headings[i]);
            var start = _text.Length;
            digest = (digest * 31) + AppendValue(ref arguments, chunk.Number, chunk.Process);
            if (withValues)
                _values.Add(new(method.Parameters[i], _text.Written[start..].ToString()));
        }

        _text.Append(')');
        return digest;
    }

    private bool TryAppendResult(in Row row, RecordedProcess process, out uint digest)
    {
        digest = 0;
        if (row.Is(RowFlags.EndIsLost))
        {
            _text.Append("(end not recorded)");
            return true;
        }

        var result = row.End == 0 ? default : EndOf(row).Payload;
        if (result.IsAtEnd)
            return false;

        digest = AppendValue(ref result, row.EndChunk, process);
        return true;
    }

    /// <returns>The value's digest.</returns>
    private uint AppendValue(ref ByteReader value, int chunk, RecordedProcess process)
    {
        // The agent leaves out values that it has no room for.
        if (value.IsAtEnd)
        {
            _text.Append('…');
            return 0;
        }

        var start = _text.Length;
        try
        {
            var decoder = new ValueDecoder(_text, BytesOf(chunk), process);
            decoder.Append(ref value);
            return decoder.Digest;
        }
        catch (InvalidDataException)
        {
            HasMetDamage = true;
            _text.Length = start;
            _text.Append(Damaged);
            value = default;
            return 0;
        }
    }
}

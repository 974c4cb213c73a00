using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DebugTree.Recording;
using DebugTree.Run;
using DebugTree.Values;

namespace DebugTree.Agent;

/// <summary>
/// Copies one thread's traced values into bytes. It shows what <see cref="ValueCapture"/> shows, and counts lengths as
/// that does, but reads the commonest kinds of value straight from memory. It leaves the others to that, and never
/// throws.
/// </summary>
internal sealed partial class SnapshotWriter(ThreadBuffer buffer, ProcessTable table)
{
    /// <summary>More than most values take, with the strings that they share.</summary>
    private const int RoomForValue = 1024;

    /// <summary>Escapes make a text longer than its budget, but not by this much.</summary>
    private const int MaxTextInBudgets = 20;

    private const int MaxEnumNames = 1000;

    private readonly ByteWriter _bytes = new();
    private readonly int _budget = CaptureLimits.Traced.Budget;
    private readonly int _maxDepth = CaptureLimits.Traced.Depth;
    private CaptureLimits _limits = CaptureLimits.Traced;
    private Branch? _root;
    private int _length;

    /// <summary>Where the next value starts.</summary>
    public int Position => _bytes.Length;

    private SecretScope Scope => new(_root);

    /// <summary>Starts the payload of one record.</summary>
    /// <param name="root">The top-level branch, whose secrets are followed.</param>
    /// <param name="isKept">Whether the record is written later, so that it cannot refer to this chunk.</param>
    /// <param name="limits">Null for the usual ones.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin(int valueCount, Branch? root, bool isKept = false, CaptureLimits? limits = null)
    {
        limits ??= CaptureLimits.Traced;
        if (!ReferenceEquals(_limits, limits))
            _limits = limits;

        buffer.Reserve(Math.Min(valueCount * RoomForValue, ChunkHeader.BufferSize / 2));
        _bytes.Length = 0;
        _sharedIn = 0;

        // Detailed values may not fit into what is left of this chunk, and so must not refer to it.
        _mayShare = !isKept && !limits.IsDetailed;
        if (_root != root)
            _root = root;
    }

    /// <summary>The payload. It is empty if it refers to a chunk that it cannot go into, which is very rare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> End() =>
        _sharedIn == 0 || (_sharedIn == buffer.Generation && buffer.HasRoom(_bytes.Length)) ? _bytes.Written : default;

    /// <summary>Equal for two values that were written alike.</summary>
    public uint FingerprintFrom(int start) => Checksum.Of(_bytes.Written[start..]) ^ (uint)buffer.Generation;

    /// <summary>Replaces all the values so far.</summary>
    public void MaskAll(int count)
    {
        _bytes.Length = 0;
        for (var i = 0; i < count; i++)
            WriteMask();
    }

    public void WriteMask() => _bytes.Write(ValueTag.Masked);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteInteger(long number) => _bytes.WriteInteger(number);

    /// <summary>For one of a bounded set of texts.</summary>
    public void WriteName(string name) => WriteName(table.NumberOf(name));

    public void WriteName(int number) => _bytes.Write(ValueTag.Name, (ulong)number);

    public void WriteText(ReadOnlySpan<char> text)
    {
        _bytes.Write(ValueTag.Text);
        _bytes.WriteText(text[..TextLimit.KeptLength(text, MaxTextInBudgets * _limits.Budget)]);
    }

    /// <summary>Writes a value of a declared type.</summary>
    public void Write(TypePlan plan, ref byte value)
    {
        var start = Position;
        _length = 0;
        try
        {
            WriteDeclared(plan, ref value, depth: 0, outermost: null);
        }
        catch (Exception error)
        {
            WritePlaceholder(start, error);
        }
    }

    public void WriteSpan<T>(ReadOnlySpan<T> items)
    {
        var start = Position;
        _length = 0;
        try
        {
            ref var first = ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(items));
            if (typeof(T) == typeof(char))
                WriteString(MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<byte, char>(ref first), items.Length), null);
            else if (_limits.IsDetailed || !TryWriteItems(TypePlans<T>.Plan, ref first, items.Length, 0, null))
                WriteText(ValueWriter.Format(ValueCapture.OfSpan(items, _limits), FormatMode.Traced));
        }
        catch (Exception error)
        {
            WritePlaceholder(start, error);
        }
    }

    private static int LengthOf(long number)
    {
        var length = number < 0 ? 2 : 1;
        for (; number is > 9 or < -9; number /= 10)
            length++;
        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long ReadSigned(ref byte value, int size) => size switch
    {
        4 => Unsafe.ReadUnaligned<int>(ref value),
        8 => Unsafe.ReadUnaligned<long>(ref value),
        2 => Unsafe.ReadUnaligned<short>(ref value),
        _ => (sbyte)value,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long ReadUnsigned(ref byte value, int size) =>
        ReadSigned(ref value, size) & (long)(ulong.MaxValue >> (64 - (8 * size)));

    private void WritePlaceholder(int start, Exception error)
    {
        _bytes.Length = start;
        if (error is OutOfMemoryException)
            WriteText(ValueWriter.More);
        else
            WriteText(ValueText.Placeholder(error));
    }

    /// <param name="outermost">The value at depth 0, if this is inside one and that is an object.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteDeclared(TypePlan plan, ref byte value, int depth, object? outermost)
    {
        if (plan.Kind == PlanKind.Reference)
            WriteObject(Unsafe.As<byte, object?>(ref value), depth, outermost);
        else
            WriteData(plan, ref value, owner: null, depth, outermost);
    }

    private void WriteObject(object? value, int depth, object? outermost)
    {
        if (value is null)
            WriteNull();
        else if (value is string text)
            WriteString(text, text);
        else
            WriteData(TypePlans.Of(value), ref FieldOffsets.DataOf(value), value, depth, outermost);
    }

    /// <param name="owner">The object or the box that the data is all of.</param>
    private void WriteData(TypePlan plan, ref byte data, object? owner, int depth, object? outermost)
    {
        switch (plan.Kind)
        {
            case PlanKind.Boolean:
                _bytes.Write(data != 0 ? ValueTag.True : ValueTag.False);
                _length += data != 0 ? bool.TrueString.Length : bool.FalseString.Length;
                return;
            case PlanKind.Character:
                _bytes.Write(ValueTag.Character, Unsafe.ReadUnaligned<char>(ref data));
                _length += "'c'".Length;
                return;
            case PlanKind.Signed:
                WriteNumber(ReadSigned(ref data, plan.Size), depth);
                return;
            case PlanKind.Unsigned when ReadUnsigned(ref data, plan.Size) is >= 0 and var number:
                WriteNumber(number, depth);
                return;
            case PlanKind.Enum:
                WriteEnum(plan, ref data);
                return;
            case PlanKind.Nullable when Unsafe.Add(ref data, plan.Members[0].Offset) == 0:
                WriteNull();
                return;
            case PlanKind.Nullable:
                var inner = plan.Members[1];
                WriteData(inner.Plan, ref Unsafe.Add(ref data, inner.Offset), owner: null, depth, outermost);
                return;
            case PlanKind.CancellationToken:
                var state = Substitutes.TextOf(Unsafe.As<byte, CancellationToken>(ref data));
                WriteName(state);
                _length += state.Length;
                return;

            // Plans are made for the usual limits.
            case PlanKind.TypeName or PlanKind.Members or PlanKind.Array or PlanKind.List when _limits.IsDetailed:
                WriteCaptured(owner ?? plan.Box(ref data), depth, outermost);
                return;
            case PlanKind.TypeName:
            case PlanKind.CapturedUnlessDeep or PlanKind.Members or PlanKind.Array or PlanKind.List
                when depth >= _maxDepth:
                WriteName(plan.NameNumber(table));
                _length += plan.Name.Length;
                return;
            case PlanKind.Members when TryWriteMembers(plan, ref data, owner, depth, outermost):
            case PlanKind.Array or PlanKind.List when TryWriteCollection(plan, owner!, depth, outermost):
                return;
            default:
                WriteCaptured(owner ?? plan.Box(ref data), depth, outermost);
                return;
        }
    }

    private void WriteNull()
    {
        _bytes.Write(ValueTag.Null);
        _length += ValueText.Masked.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteNumber(long number, int depth)
    {
        _bytes.WriteInteger(number);
        if (depth > 0)
            _length += LengthOf(number);
    }

    private void WriteEnum(TypePlan plan, ref byte data)
    {
        var value = ReadSigned(ref data, plan.Size);
        ref var known = ref plan.EnumNames[(byte)(value ^ (value >> 8) ^ (value >> 16) ^ (value >> 24))];
        if (known is { } name && name.Value == value)
        {
            WriteName(name.Number);
            _length += name.Length;
            return;
        }

        // An enum may also be used as a number, with countless values.
        var before = _length;
        var text = Capture(plan.Box(ref Unsafe.As<long, byte>(ref value)), depth: 0, outermost: null);
        if (plan.EnumNameCount >= MaxEnumNames)
        {
            WriteText(text);
            return;
        }

        plan.EnumNameCount++;
        known = name = new TypePlan.EnumName(value, table.NumberOf(text), _length - before);
        WriteName(name.Number);
    }

    private void WriteCaptured(object? value, int depth, object? outermost) =>
        WriteText(Capture(value, depth, outermost));

    private string Capture(object? value, int depth, object? outermost)
    {
        object[] outer = depth == 0 ? [] : new object[depth];
        Array.Fill(outer, outermost ?? this);
        return ValueWriter.Format(ValueCapture.OfPart(value, outer, ref _length, Scope, _limits), FormatMode.Traced);
    }
}

using System.Runtime.CompilerServices;
using DebugTree.Values;

namespace DebugTree.Recording;

/// <summary>
/// A structured value as it was at the call, masked. The commonest numbers are unboxed, because a box that stays alive
/// costs the collector more than the rest of the node.
/// </summary>
internal readonly struct PackedProperty
{
    // Each of these stands in for the value, and gives the type of the bits.
    private static readonly object Int32 = new();
    private static readonly object Int64 = new();
    private static readonly object Double = new();

    private readonly object? _valueOrKind;
    private readonly long _bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PackedProperty(KeyValuePair<string, object?> property, SecretScope scope)
    {
        Key = property.Key ?? "";
        (_valueOrKind, _bits) = ValueText.OfProperty(Key, property.Value, FormatMode.Explicit, scope) switch
        {
            int number => (Int32, number),
            long number => (Int64, number),
            double number => (Double, BitConverter.DoubleToInt64Bits(number)),
            var other => (other, 0L),
        };
    }

    public string Key { get; }

    /// <summary>What it adds to the limit on total text, the slot itself included.</summary>
    public int Weight => 12 + (_valueOrKind is string text ? text.Length : 0);

    public KeyValuePair<string, object?> Unpack() => new(Key, Value());

    private object? Value()
    {
        if (_valueOrKind == Int32)
            return (int)_bits;
        if (_valueOrKind == Int64)
            return _bits;
        if (_valueOrKind == Double)
            return BitConverter.Int64BitsToDouble(_bits);
        return _valueOrKind;
    }
}

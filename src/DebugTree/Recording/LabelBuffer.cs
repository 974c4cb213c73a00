using System.Globalization;
using System.Runtime.CompilerServices;
using DebugTree.Values;

namespace DebugTree.Recording;

/// <summary>
/// The characters of one interpolated label. It borrows the thread's array unless that is in use, so a hole that
/// logs gets an array of its own.
/// </summary>
internal struct LabelBuffer
{
    [ThreadStatic]
    private static Spare? _threadsSpare;

    private Spare _spare;
    private char[] _chars;
    private int _length;

    public readonly bool IsBorrowed => _chars is not null;

    public readonly int Length => _length;

    public readonly ReadOnlySpan<char> Text => new(_chars, 0, _length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Borrow()
    {
        var spare = _threadsSpare;
        if (spare is null || spare.InUse)
        {
            spare = new Spare();
            _threadsSpare = spare;
        }

        spare.InUse = true;
        _spare = spare;
        _chars = spare.Chars;
    }

    /// <summary>Needs no thread-static, and after an await in a hole may be called on another thread.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void GiveBack()
    {
        _spare.InUse = false;
        this = default;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(ReadOnlySpan<char> text)
    {
        if (text.TryCopyTo(_chars.AsSpan(_length)))
            _length += text.Length;
        else
            GrowAndAppend(text);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Format<T>(T value, string? format)
    {
#if NET
        // The commonest hole cannot throw, so it is formatted in line.
        if (typeof(T) == typeof(int) && format is null)
        {
            var number = (int)(object)value!;
            if (number.TryFormat(_chars.AsSpan(_length), out var digits, default, CultureInfo.InvariantCulture))
            {
                _length += digits;
                return;
            }
        }
#endif
        FormatAnything(value, format);
    }

    /// <summary>Appends a result or a watched value. The commonest are formatted in place, with no box and no string.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Show<T>(T value)
    {
        var isNumber = typeof(T) == typeof(int) || typeof(T) == typeof(long)
            || typeof(T) == typeof(double) || typeof(T) == typeof(decimal);
        if (isNumber)
            Format(value, null);
        else if (typeof(T) == typeof(bool))
            Append(((bool)(object)value! ? bool.TrueString : bool.FalseString).AsSpan());
        else
            Append(ValueText.Of(value, Manner.Quoted).AsSpan());
    }

    private void FormatAnything<T>(T value, string? format)
    {
        using var _ = Muting.Begin();
        try
        {
#if NET
            // The JIT folds the test and the cast away for a value type, so nothing is boxed.
            if (value is ISpanFormattable
                && ((ISpanFormattable)value).TryFormat(_chars.AsSpan(_length), out var written, format, CultureInfo.InvariantCulture))
            {
                _length += Math.Clamp(written, 0, _chars.Length - _length);
                return;
            }
#endif
            var formattable = value is FormattableString ? null : value as IFormattable;
            var text = formattable is null
                ? ValueText.Of(value, Manner.Hole)
                : formattable.ToString(format, CultureInfo.InvariantCulture);
            Append(text.AsSpan());
        }
        catch (Exception error)
        {
            Append(ValueText.Placeholder(error).AsSpan());
        }
    }

    /// <summary>Pads what was appended since <paramref name="start"/>: on the left if the alignment is positive.</summary>
    public void Align(int start, int alignment)
    {
        var written = _length - start;
        var padding = (int)Math.Min(Math.Abs((long)alignment), TextLimit.MaxLength) - written;
        if (padding <= 0 || _length > TextLimit.MaxLength)
            return;

        Reserve(padding);
        if (alignment > 0)
            _chars.AsSpan(start, written).CopyTo(_chars.AsSpan(start + padding));
        _chars.AsSpan(alignment > 0 ? start : _length, padding).Fill(' ');
        _length += padding;
    }

    private void GrowAndAppend(ReadOnlySpan<char> text)
    {
        // One character past the limit is enough for the recorder to see that the label must be cut.
        var room = Math.Max(0, TextLimit.MaxLength + 1 - _length);
        text = text.Slice(0, Math.Min(text.Length, room));
        Reserve(text.Length);
        text.CopyTo(_chars.AsSpan(_length));
        _length += text.Length;
    }

    private void Reserve(int more)
    {
        if (_length + more > _chars.Length)
            Array.Resize(ref _chars, Math.Max(_length + more, 2 * _chars.Length));
    }

    /// <summary>A thread's array, and whether a label has it.</summary>
    private sealed class Spare
    {
        public readonly char[] Chars = new char[512];
        public volatile bool InUse;
    }
}

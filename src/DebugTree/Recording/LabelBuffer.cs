using System.Globalization;
using System.Runtime.CompilerServices;
using DebugTree.Values;

namespace DebugTree.Recording;

/// <summary>
/// The characters of one interpolated label. It borrows the thread's array unless that is in use, so an interpolated
/// value that logs gets an array of its own.
/// </summary>
internal struct LabelBuffer
{
    [ThreadStatic]
    private static Spare? _threadCached;

    private Spare _spare;
    private char[] _chars;
    private int _length;

    /// <summary>Where the label will be recorded.</summary>
    public SecretScope Scope { readonly get; set; }

    public readonly bool IsBorrowed => _chars is not null;

    public readonly int Length => _length;

    /// <summary>
    /// The label to record. It is masked as a whole, since the name of a secret may be in the text before an
    /// interpolated value.
    /// </summary>
    public readonly ReadOnlySpan<char> Text => _spare.HolesEnd == 0 ? UnmaskedText : MaskedText();

    private readonly ReadOnlySpan<char> UnmaskedText => new(_chars, 0, _length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Borrow()
    {
        var spare = _threadCached;
        if (spare is null || spare.InUse)
        {
            spare = new Spare();
            _threadCached = spare;
        }

        spare.InUse = true;
        spare.HolesEnd = 0;
        _spare = spare;
        _chars = spare.Chars;
    }

    /// <summary>Reads no thread-static, since an await in the label may have changed the thread.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Return()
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

    /// <summary>Appends an interpolated value that is text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendHole(ReadOnlySpan<char> text)
    {
        var start = _length;
        Append(text);
        NoteHole(start);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Format<T>(T value, string? format)
    {
#if NET
        // The commonest interpolated value cannot throw, so it is formatted in line.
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

    /// <summary>Appends a result. Numbers and booleans are formatted in place, with no allocation.</summary>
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
            Append(ValueText.Of(value, FormatMode.Quoted, Scope).AsSpan());
    }

    private void FormatAnything<T>(T value, string? format)
    {
        var start = _length;
        AppendFormatted(value, format);

        // An enum or a number has no secret in it. The JIT folds this test for a value type.
        if (!typeof(T).IsValueType || !IsScalar<T>.Value)
            NoteHole(start);
    }

    private void AppendFormatted<T>(T value, string? format)
    {
        using var _ = TraceSuppression.Begin();
        try
        {
#if NET
            // The JIT folds the test and the cast away for a value type, so nothing is boxed.
            if (value is ISpanFormattable
                && ((ISpanFormattable)value).TryFormat(
                    _chars.AsSpan(_length), out var written, format, CultureInfo.InvariantCulture))
            {
                _length += Math.Clamp(written, 0, _chars.Length - _length);
                return;
            }
#endif
            var formattable = value is FormattableString ? null : value as IFormattable;
            var text = formattable is null
                ? ValueText.Of(value, FormatMode.Interpolated, Scope)
                : formattable.ToString(format, CultureInfo.InvariantCulture);
            Append(text.AsSpan());
        }
        catch (Exception error)
        {
            Append(ValueText.Placeholder(error).AsSpan());
        }
    }

    /// <summary>Pads the text from <paramref name="start"/> on: on the left if the alignment is positive.</summary>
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
        if (alignment > 0 && _spare.HolesEnd > start)
            _spare.HolesEnd = _length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteHole(int start)
    {
        if (_spare.HolesEnd == 0)
            _spare.HolesStart = start;
        _spare.HolesEnd = _length;
    }

    private readonly ReadOnlySpan<char> MaskedText()
    {
        var text = UnmaskedText;
        var (start, end) = (_spare.HolesStart, Math.Min(_spare.HolesEnd, TextLimit.MaxLength + 1));
        if (start >= end || TextMasking.MaskPart(text, start, end, Scope) is not { } masked)
            return text;

        var rest = end < _spare.HolesEnd ? TextLimit.Mark : text.Slice(end).ToString();
        return (text.Slice(0, start).ToString() + masked + rest).AsSpan();
    }

    private void GrowAndAppend(ReadOnlySpan<char> text)
    {
        // The recorder cuts the label. A little more is kept until then, to see a secret that straddles the cut.
        var room = Math.Max(0, TextLimit.MaxLength + TextMasking.Lookahead - _length);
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

    /// <summary>Whether a type is one of the framework's scalars.</summary>
    private static class IsScalar<T>
    {
        public static readonly bool Value = Scalars.IsScalar(Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T));
    }

    /// <summary>A thread's array, and whether a label has it.</summary>
    private sealed class Spare
    {
        public readonly char[] Chars = new char[512];
        public volatile bool InUse;

        // From the first interpolated value that may have a secret to the end of the last; the end is 0 for none.
        // In the struct, they would make the JIT copy it as a block, which doubles the cost of a disabled label.
        public int HolesStart;
        public int HolesEnd;
    }
}

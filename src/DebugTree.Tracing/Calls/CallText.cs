using System.Globalization;
using System.Runtime.CompilerServices;
using DebugTree.Values;

namespace DebugTree.Tracing;

/// <summary>The characters of a label or a result. Each thread reuses one, so a call makes no string.</summary>
internal sealed class CallText
{
    [ThreadStatic]
    private static CallText? _threadsSpare;

    private char[] _chars = new char[256];
    private int _length;
    private bool _isInUse;

    /// <summary>
    /// The thread's ended calls, for its next ones to use. They are here to spare a thread-static read.
    /// </summary>
    public TracedCall? SpareCalls { get; set; }

    public int SpareCallCount { get; set; }

    public ReadOnlySpan<char> Written => new(_chars, 0, _length);

    // A buffer that an exception left in use is replaced, so that later calls can reuse one again.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CallText Borrow()
    {
        var spare = _threadsSpare;
        if (spare is not { _isInUse: false })
        {
            spare = new CallText();
            _threadsSpare = spare;
        }

        spare._isInUse = true;
        spare._length = 0;
        return spare;
    }

    /// <summary>The same on the thread that has borrowed this one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CallText BorrowAgain()
    {
        if (_isInUse)
            return Borrow();

        _isInUse = true;
        _length = 0;
        return this;
    }

    public void CutTo(int length) => _length = length;

    public void GiveBack() => _isInUse = false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(char character)
    {
        Reserve(1);
        _chars[_length++] = character;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(string text) => Append(text.AsSpan());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(ReadOnlySpan<char> text)
    {
        Reserve(text.Length);
        text.CopyTo(_chars.AsSpan(_length));
        _length += text.Length;
    }

    /// <summary>The commonest values are formatted in place, with no box and no string.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendValue<T>(T value, CaptureLimits? limits = null)
    {
        if (typeof(T) == typeof(int))
            AppendNumber((int)(object)value!);
        else if (typeof(T) == typeof(long))
            AppendNumber((long)(object)value!);
        else if (typeof(T) == typeof(bool))
            Append((bool)(object)value! ? bool.TrueString : bool.FalseString);
        else if (typeof(T).IsValueType || value is not string text || !TryAppendString(text.AsSpan(), limits))
            Append(ValueText.Of(value, FormatMode.Traced, limits: limits));
    }

    public void AppendSpan<T>(ReadOnlySpan<T> items, CaptureLimits? limits = null) =>
        Append(ValueWriter.Format(ValueCapture.OfSpan(items, limits), FormatMode.Traced));

    /// <summary>Quotes a string in place. False if it has a secret, and so has to be captured.</summary>
    private bool TryAppendString(ReadOnlySpan<char> text, CaptureLimits? limits)
    {
        var kept = TextLimit.KeptLength(text, limits?.Length ?? CaptureLimits.TracedLength);
        if (TextMasking.MaskPart(text, 0, kept, default) is not null)
            return false;

        Append('"');
        for (var rest = text.Slice(0, kept); ;)
        {
            var length = Quoting.PlainLength(rest, '"');
            Append(rest.Slice(0, length));
            if (length == rest.Length)
                break;

            Append(Quoting.EscapeOf(rest[length]));
            rest = rest.Slice(length + 1);
        }

        Append('"');
        if (kept < text.Length)
            Append(ValueWriter.More);
        return true;
    }

    private void AppendNumber(long number)
    {
#if NET
        Reserve("-9223372036854775808".Length);
        number.TryFormat(_chars.AsSpan(_length), out var written, default, CultureInfo.InvariantCulture);
        _length += written;
#else
        Append(number.ToString(CultureInfo.InvariantCulture));
#endif
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int more)
    {
        if (_length + more > _chars.Length)
            Array.Resize(ref _chars, 2 * (_length + more));
    }
}

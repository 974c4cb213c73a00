using System.Runtime.CompilerServices;

namespace DebugTree.Tracing;

/// <summary>The characters of a label or a result. Each thread has one to lend, so a call makes no string.</summary>
internal sealed class CallText
{
    [ThreadStatic]
    private static CallText? _threadsSpare;

    private char[] _chars = new char[256];
    private int _length;
    private bool _isInUse;

    public ReadOnlySpan<char> Written => new(_chars, 0, _length);

    // One that was never given back is replaced, so that a failure in between costs nothing later.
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

    public void CutTo(int length) => _length = length;

    public void GiveBack() => _isInUse = false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(char character)
    {
        Reserve(1);
        _chars[_length++] = character;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(string text)
    {
        Reserve(text.Length);
        text.AsSpan().CopyTo(_chars.AsSpan(_length));
        _length += text.Length;
    }

    /// <summary>The commonest values are formatted in place, with no box and no string.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendValue<T>(T value)
    {
        if (typeof(T) == typeof(int))
            AppendNumber((int)(object)value!);
        else if (typeof(T) == typeof(long))
            AppendNumber((long)(object)value!);
        else if (typeof(T) == typeof(bool))
            Append((bool)(object)value! ? bool.TrueString : bool.FalseString);
        else
            Append(ShortValue.Of(value));
    }

    private void AppendNumber(long number)
    {
#if NET
        Reserve("-9223372036854775808".Length);
        number.TryFormat(_chars.AsSpan(_length), out var written, default, System.Globalization.CultureInfo.InvariantCulture);
        _length += written;
#else
        Append(number.ToString(System.Globalization.CultureInfo.InvariantCulture));
#endif
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int more)
    {
        if (_length + more > _chars.Length)
            Array.Resize(ref _chars, 2 * (_length + more));
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DebugTree.Values;

namespace DebugTree.Tracing;

// Where a shown value goes, and whether it is masked there.
public partial class TracedCall
{
    private Slot _slot;
    private ushort _parameter;
    private bool _hasSecretKey;

    /// <summary>What the next value that is shown belongs to.</summary>
    private enum Slot : byte
    {
        Argument,
        Result,

        /// <summary>What a <c>ref</c> or <c>out</c> parameter holds at the end.</summary>
        Changed,

        /// <summary>The call is not recorded, so its values are not turned into text.</summary>
        Held,
    }

    /// <summary>Shows a struct, or a type parameter's value.</summary>
    /// <param name="value">The value.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Show<T>(T value)
    {
        if (_slot == Slot.Held)
        {
            _optional?.Held?.Add(value);
            return;
        }

        var signature = _method.Signature;
        if (IsSecret(signature, isBoolean: typeof(T) == typeof(bool)))
        {
            ShowMask(typeof(T).IsPrimitive ? null : (object?)value);
            return;
        }

        var text = BeginValue(signature);
        if (!typeof(T).IsValueType)
            NoteKey(value as string);
        text.AppendValue(value);
        EndValue(text);
    }

    /// <summary>Shows a reference, without loading its declared type.</summary>
    /// <param name="value">The value.</param>
    public void ShowObject(object? value) => Show(value);

    /// <summary>Shows what a reference points to.</summary>
    /// <param name="value">The reference, which may be null.</param>
    /// <param name="mayChange">Whether it is shown again at the end, if it differs then.</param>
    public void ShowRef<T>(ref T value, bool mayChange)
    {
        if (Unsafe.IsNullRef(ref value))
            ShowUnread("null", mayChange);
        else if (Unsafe.SizeOf<T>() > StructLimit.MaxBytes)
            ShowUnread(TypeNames.Of(typeof(T)), mayChange);
        else
            ShowCopy(ref value, mayChange);
    }

    /// <summary>Shows a span's first items.</summary>
    /// <param name="items">The span.</param>
    public void ShowSpan<T>(Span<T> items) => ShowReadOnlySpan<T>(items);

    /// <summary>Shows a span's first items.</summary>
    /// <param name="items">The span.</param>
    public void ShowReadOnlySpan<T>(ReadOnlySpan<T> items)
    {
        if (_slot == Slot.Held)
        {
            HoldSpan(items);
            return;
        }

        var signature = _method.Signature;
        if (IsSecret(signature, isBoolean: false))
        {
            ShowMask(typeof(T) == typeof(char) && items.Length <= TextMasking.Lookahead ? items.ToString() : null);
            return;
        }

        var text = BeginValue(signature);
        if (_slot == Slot.Argument && IsKeyText(items, _parameter))
            NoteKey(items.ToString());
        text.AppendSpan(items);
        EndValue(text);
    }

    /// <summary>Shows a span's first items. On the stack they may be uninitialised, so only the length shows.</summary>
    /// <param name="items">The span.</param>
    public void ShowSpanUnlessOnStack<T>(Span<T> items)
    {
        var isRead = _slot != Slot.Held && !IsSecret(_method.Signature, isBoolean: false);
        if (isRead && typeof(T).IsValueType && !items.IsEmpty && IsOnStack(items))
            ShowText(FormattableString.Invariant($"Span<{TypeNames.Of(typeof(T))}>[{items.Length}]"));
        else
            ShowSpan(items);
    }

    /// <summary>Shows a fixed text, for a value that cannot be read.</summary>
    /// <param name="text">The text.</param>
    public void ShowText(string text)
    {
        if (_slot == Slot.Held)
        {
            _optional?.Held?.AddText(text);
            return;
        }

        var target = _text ?? CallText.Borrow();
        if (_slot == Slot.Argument)
            target.Append(_method.Signature.Parameters[_parameter].Heading);
        target.Append(text);
        EndValue(target);
    }

    /// <summary>Marks the next value as what a <c>ref</c> or <c>out</c> parameter holds at the end.</summary>
    /// <param name="parameter">Its number among the shown parameters.</param>
    public void After(int parameter)
    {
        if (_slot == Slot.Held)
            return;

        _slot = Slot.Changed;
        _parameter = (ushort)parameter;
    }

    private protected virtual void SetResult(ReadOnlySpan<char> text) => CallRecorder.SetResult(_branch, text);

    // No managed API gives a stack's bounds, but a caller's frame lies just above this one, and the heap far away.
    private static bool IsOnStack<T>(Span<T> items)
    {
        const long MaxDistance = 1 << 20;
        byte here = 0;
        ref var first = ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(items));
        return (long)Unsafe.ByteOffset(ref here, ref first) is > 0 and < MaxDistance;
    }

    private void ShowMask(object? secret)
    {
        FollowedSecrets.Follow(secret);
        ShowText(ValueText.Masked);
    }

    private void ShowUnread(string text, bool mayChange)
    {
        if (mayChange && _slot != Slot.Held)
            NoteBefore(text);
        ShowText(text);
    }

    // Not inlined, or the caller's frame would reserve room for a copy of even the largest struct.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ShowCopy<T>(ref T value, bool mayChange)
    {
        if (mayChange && _slot != Slot.Held)
            NoteBefore(ValueText.Of(value, FormatMode.Traced));
        Show(value);
    }

    private void NoteBefore(string text)
    {
        Optional.Before ??= new string?[_method.Signature.Parameters.Length];
        Optional.Before[_parameter] = text;
    }

    // A span cannot be held. A key is copied to a string, since it may mask the other arguments.
    private void HoldSpan<T>(ReadOnlySpan<T> items)
    {
        if (_optional?.Held is { IsComplete: false } held && IsKeyText(items, held.Count))
            held.Add(items.ToString());
        else
            ShowText("…");
    }

    private bool IsKeyText<T>(ReadOnlySpan<T> items, int parameter) =>
        typeof(T) == typeof(char) && items.Length <= KeyNames.MaxKeyLength
            && _method.Signature.Parameters[parameter].IsKey;

    /// <returns>Where to write the value.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private CallText BeginValue(Signature signature)
    {
        if (_slot != Slot.Argument)
            return CallText.Borrow();

        _text!.Append(signature.Parameters[_parameter].Heading);
        return _text;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsSecret(Signature signature, bool isBoolean)
    {
        // A Boolean result, as of CheckPassword, reveals no secret.
        if (_slot == Slot.Result)
            return signature.IsResultSecret || (!isBoolean && (signature.IsNamedLikeSecret || _hasSecretKey));

        if (_hasSecretKey || signature.Parameters[_parameter].IsSecret)
            return true;
        return _slot == Slot.Changed && signature.IsNamedLikeSecret;
    }

    private void NoteKey(string? argument)
    {
        if (_slot != Slot.Argument || argument is null)
            return;

        var parameters = _method.Signature.Parameters;
        if (!parameters[_parameter].IsKey || !KeyNames.NamesSecret(argument))
            return;

        // Any other argument may be its value, so those already written are replaced by masks.
        _hasSecretKey = true;
        _text!.CutTo(_method.Opening.Length);
        for (var earlier = 0; earlier < _parameter; earlier++)
        {
            _text.Append(parameters[earlier].Heading);
            _text.Append(ValueText.Masked);
        }

        _text.Append(parameters[_parameter].Heading);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndValue(CallText text)
    {
        if (_slot == Slot.Argument)
        {
            _parameter++;
            return;
        }

        if (_slot == Slot.Result)
            SetResult(text.Written);
        else
            AddChanged(text.Written.ToString());
        _slot = Slot.Result;
        text.GiveBack();
    }

    private void AddChanged(string value)
    {
        if (value != _optional?.Before?[_parameter])
            _branch.AddLeaf(_method.Signature.Parameters[_parameter].Name + " = " + value);
    }
}

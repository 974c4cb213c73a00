using System.Runtime.CompilerServices;
using DebugTree.Values;

namespace DebugTree.Tracing;

// Where a shown value goes, and whether it is masked there.
public partial class TracedCall
{
    private Slot _slot;
    private ushort _parameter;
    private bool _hasSecretKey;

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
            _rare?.Held?.Add(value);
            return;
        }

        if (BeginValue(isYesOrNo: typeof(T) == typeof(bool)) is not { } text)
            return;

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
        var isNull = Unsafe.IsNullRef(ref value);
        if (mayChange && _slot != Slot.Held)
            (Rare.Before ??= new string?[_method.Signature.Parameters.Length])[_parameter] = isNull ? "null" : ShortValue.Of(value);

        if (isNull)
            ShowText("null");
        else
            Show(value);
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
            ShowText("…");
            return;
        }

        if (BeginValue(isYesOrNo: false) is not { } text)
            return;

        text.Append(ShortValue.OfSpan(items));
        EndValue(text);
    }

    /// <summary>Shows a fixed text, for a value that cannot be read.</summary>
    /// <param name="text">The text.</param>
    public void ShowText(string text)
    {
        if (_slot == Slot.Held)
        {
            _rare?.Held?.AddText(text);
            return;
        }

        var target = _text ?? CallText.BorrowAnyway();
        if (_slot == Slot.Argument)
            target.Append(_method.Signature.Parameters[_parameter].Heading);
        target.Append(text);
        EndValue(target);
    }

    /// <summary>Says that the next value is what a <c>ref</c> or <c>out</c> parameter holds at the end.</summary>
    /// <param name="parameter">Its number among the shown parameters.</param>
    public void After(int parameter)
    {
        if (_slot == Slot.Held)
            return;

        _slot = Slot.Changed;
        _parameter = (ushort)parameter;
    }

    private protected virtual void SetResult(ReadOnlySpan<char> text) => CallRecorder.SetResult(_branch, text);

    /// <returns>Where to write the value; null if it is masked, which has then been done.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private CallText? BeginValue(bool isYesOrNo)
    {
        var signature = _method.Signature;
        if (IsSecret(signature, isYesOrNo))
        {
            ShowText(ValueText.Masked);
            return null;
        }

        if (_slot != Slot.Argument)
            return CallText.BorrowAnyway();

        _text!.Append(signature.Parameters[_parameter].Heading);
        return _text;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsSecret(Signature signature, bool isYesOrNo)
    {
        // Whether a password was right is not the password.
        if (_slot == Slot.Result)
            return signature.IsResultClassified || (!isYesOrNo && (signature.IsNamedLikeSecret || _hasSecretKey));

        var parameter = signature.Parameters[_parameter];
        var isOutput = _slot == Slot.Changed;
        return parameter.IsSecret || (_hasSecretKey && (parameter.IsValue || isOutput)) || (isOutput && signature.IsNamedLikeSecret);
    }

    private void NoteKey(string? argument)
    {
        const int MaxKeyLength = 200;
        if (_slot == Slot.Argument && argument is { Length: <= MaxKeyLength } && _method.Signature.Parameters[_parameter].IsKey)
            _hasSecretKey |= Masking.Hides(argument);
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
        if (value != _rare?.Before?[_parameter])
            _branch.AddLeaf($"{_method.Signature.Parameters[_parameter].Name} = {value}");
    }
}

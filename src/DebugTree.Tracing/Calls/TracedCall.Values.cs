using System.Runtime.CompilerServices;
using DebugTree.Values;

namespace DebugTree.Tracing;

// Where a shown value goes, and whether it is masked there.
public partial class TracedCall
{
    private ValueSlot _slot;
    private ushort _parameter;
    private bool _hasSecretKey;

    /// <summary>Shows a struct, or a type parameter's value.</summary>
    /// <param name="value">The value.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Show<T>(T value)
    {
        var signature = _method.Signature;
        if (IsSecret(signature, isBoolean: typeof(T) == typeof(bool)))
        {
            ShowMask(typeof(T).IsPrimitive ? null : (object?)value);
            return;
        }

        var text = BeginValue(signature);
        if (!typeof(T).IsValueType && value is string key)
            NoteKey(signature, key.AsSpan());
        text.AppendValue(value, signature.Limits);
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
        var signature = _method.Signature;
        if (IsSecret(signature, isBoolean: false))
        {
            ShowMask(typeof(T) == typeof(char) && items.Length <= TextMasking.Lookahead ? items.ToString() : null);
            return;
        }

        var text = BeginValue(signature);
        if (typeof(T) == typeof(char) && MayBeKey(signature, items.Length))
            NoteKey(signature, items.ToString().AsSpan());
        text.AppendSpan(items, signature.Limits);
        EndValue(text);
    }

    /// <summary>Shows a span's first items. On the stack they may be uninitialised, so only the length shows.</summary>
    /// <param name="items">The span.</param>
    public void ShowSpanUnlessOnStack<T>(Span<T> items)
    {
        if (!IsSecret(_method.Signature, isBoolean: false) && StackSpans.Include(items))
            ShowText(StackSpans.TextOf(typeof(T), items.Length));
        else
            ShowSpan(items);
    }

    /// <summary>Shows a fixed text, for a value that cannot be read.</summary>
    /// <param name="text">The text.</param>
    public void ShowText(string text)
    {
        var target = _slot == ValueSlot.Argument ? _text! : BorrowText();
        if (_slot == ValueSlot.Argument)
            target.Append(_method.Signature.Parameters[_parameter].Heading);
        target.Append(text);
        EndValue(target);
    }

    /// <summary>Marks the next value as what a <c>ref</c> or <c>out</c> parameter holds at the end.</summary>
    /// <param name="parameter">Its number among the shown parameters.</param>
    public void After(int parameter)
    {
        _slot = ValueSlot.Changed;
        _parameter = (ushort)parameter;
    }

    private protected virtual void SetResult(ReadOnlySpan<char> text) => CallRecorder.SetResult(_branch, text);

    private void ShowMask(object? secret)
    {
        FollowedSecrets.Follow(secret);
        ShowText(ValueText.Masked);
    }

    private void ShowUnread(string text, bool mayChange)
    {
        if (mayChange)
            NoteBefore(text);
        ShowText(text);
    }

    // Not inlined, or the caller's frame would reserve room for a copy of even the largest struct.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ShowCopy<T>(ref T value, bool mayChange)
    {
        if (mayChange)
            NoteBefore(ValueText.Of(value, FormatMode.Traced, limits: _method.Signature.Limits));
        Show(value);
    }

    private void NoteBefore(string text)
    {
        Optional.Before ??= new string?[_method.Signature.Parameters.Length];
        Optional.Before[_parameter] = text;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private CallText BorrowText() => _text?.BorrowAgain() ?? CallText.Borrow();

    /// <returns>Where to write the value.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private CallText BeginValue(Signature signature)
    {
        if (_slot != ValueSlot.Argument)
            return BorrowText();

        _text!.Append(signature.Parameters[_parameter].Heading);
        return _text;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsSecret(Signature signature, bool isBoolean) =>
        signature.Hides(_slot, _parameter, _hasSecretKey, isBoolean);

    private bool MayBeKey(Signature signature, int length) =>
        _slot == ValueSlot.Argument && length <= KeyNames.MaxKeyLength && signature.Parameters[_parameter].IsKey;

    private void NoteKey(Signature signature, ReadOnlySpan<char> argument)
    {
        if (_slot != ValueSlot.Argument || !signature.IsSecretKey(_parameter, argument))
            return;

        // Any other argument may be its value, so those already written are replaced by masks.
        var parameters = signature.Parameters;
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
        if (_slot == ValueSlot.Argument)
        {
            _parameter++;
            return;
        }

        if (_slot == ValueSlot.Result)
            SetResult(text.Written);
        else
            AddChanged(text.Written.ToString());
        _slot = ValueSlot.Result;
        text.GiveBack();
    }

    private void AddChanged(string value)
    {
        if (value != _optional?.Before?[_parameter])
            _branch.AddLeaf(_method.Signature.Parameters[_parameter].Name + " = " + value);
    }
}

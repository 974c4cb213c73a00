using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DebugTree.Run;
using DebugTree.Tracing;
using DebugTree.Values;

namespace DebugTree.Agent;

// Where a shown value goes, and whether it is masked there. The generic methods are compiled for each struct, and so
// are kept short.
public partial class RecordedCall
{
    private const int MaxFingerprints = 64;

    private ValueSlot _slot;
    private int _parameter;
    private bool _hasSecretKey;
    private bool _hasResult;

    // By parameter, what a ref had at the start, and a bit for each that is set.
    private uint[]? _fingerprints;
    private ulong _fingerprinted;

    /// <summary>Shows a struct, or a type parameter's value.</summary>
    /// <param name="value">The value.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Show<T>(T value)
    {
        if (_held is { } held)
            held.Add(value);
        else if (typeof(T) == typeof(int) && !_method.MayMask)
            ShowInteger(Unsafe.As<T, int>(ref value));
        else
            ShowData(typeof(T).IsValueType ? TypePlans<T>.Plan : TypePlan.Reference, ref Unsafe.As<T, byte>(ref value));
    }

    /// <summary>Shows a reference, without loading its declared type.</summary>
    /// <param name="value">The value.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void ShowObject(object? value)
    {
        if (_held is { } held)
            held.Add(value);
        else
            ShowData(TypePlan.Reference, ref Unsafe.As<object?, byte>(ref value));
    }

    /// <summary>Shows what a reference points to.</summary>
    /// <param name="value">The reference, which may be null.</param>
    /// <param name="mayChange">Whether it is shown again at the end, if it differs then.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void ShowRef<T>(ref T value, bool mayChange)
    {
        var start = _thread.Values.Position;
        if (Unsafe.IsNullRef(ref value))
            ShowText("null");
        else if (Unsafe.SizeOf<T>() > StructLimit.MaxBytes)
            ShowText(TypeNames.Of(typeof(T)));
        else if (_held is { } held)
            held.AddTarget(ref value);
        else
            ShowData(typeof(T).IsValueType ? TypePlans<T>.Plan : TypePlan.Reference, ref Unsafe.As<T, byte>(ref value));

        if (mayChange && _held is null)
            TakeFingerprint(start);
    }

    /// <summary>Shows a span's first items.</summary>
    /// <param name="items">The span.</param>
    public void ShowSpan<T>(Span<T> items) => ShowReadOnlySpan<T>(items);

    /// <summary>Shows a span's first items.</summary>
    /// <param name="items">The span.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void ShowReadOnlySpan<T>(ReadOnlySpan<T> items)
    {
        ref var first = ref Unsafe.As<T, char>(ref MemoryMarshal.GetReference(items));
        var text = typeof(T) == typeof(char) ? MemoryMarshal.CreateReadOnlySpan(ref first, items.Length) : default;
        if (_held is { } held)
        {
            HoldSpan(held, text);
            return;
        }

        if (BeginValue() is not { } values)
            return;

        if (!_method.MayMask || !TryMaskText(values, text))
            values.WriteSpan(items);
        EndValue(values);
    }

    /// <summary>Shows a span's first items. On the stack they may be uninitialised, so only the length shows.</summary>
    /// <param name="items">The span.</param>
    public void ShowSpanUnlessOnStack<T>(Span<T> items)
    {
        if (_held is not null || Hides(isBoolean: false) || !StackSpans.Include(items))
            ShowSpan(items);
        else
            ShowVaryingText(StackSpans.TextOf(typeof(T), items.Length));
    }

    /// <summary>Shows a fixed text, for a value that cannot be read.</summary>
    /// <param name="text">The text.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void ShowText(string text)
    {
        if (_held is { } held)
        {
            held.AddText(text);
        }
        else if (BeginValue() is { } values)
        {
            values.WriteName(text);
            EndValue(values);
        }
    }

    /// <summary>Marks the next value as what a <c>ref</c> or <c>out</c> parameter holds at the end.</summary>
    /// <param name="parameter">Its number among the shown parameters.</param>
    public void After(int parameter)
    {
        _slot = ValueSlot.Changed;
        _parameter = parameter;
    }

    private protected void ShowVaryingText(string text)
    {
        if (BeginValue() is not { } values)
            return;

        values.WriteText(text);
        EndValue(values);
    }

    /// <summary>Writes the result that was shown last as a leaf, and no longer as the result.</summary>
    private protected void WriteYield()
    {
        if (!_hasResult)
            return;

        _hasResult = false;
        var place = Process.Sink.PlaceIn(Process.Position.Frame?.Target);
        if (place.Tree != _tree)
            place = new Place(_tree, _id);
        place = PlaceOfChild(place);
        _thread.Buffer.WriteNode(RecordKind.Yield, place.TreeId, place.Parent, 0, _thread.Values.End());
    }

    /// <summary>Ignores the results that are shown from now on, until it is false again.</summary>
    private protected bool IgnoresResults { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ShowInteger(int number)
    {
        if (BeginValue() is not { } values)
            return;

        values.WriteInteger(number);
        EndValue(values);
    }

    private void ShowData(TypePlan plan, ref byte value)
    {
        if (BeginValue() is not { } values)
            return;

        if (!_method.MayMask || !TryMask(values, plan, ref value))
            values.Write(plan, ref value);
        EndValue(values);
    }

    private bool Hides(bool isBoolean) => _method.Signature.Hides(_slot, _parameter, _hasSecretKey, isBoolean);

    private bool TryMask(SnapshotWriter values, TypePlan plan, ref byte value)
    {
        var isReference = plan.Kind == PlanKind.Reference;
        var reference = isReference ? Unsafe.As<byte, object?>(ref value) : null;
        if (Hides(plan.Kind == PlanKind.Boolean))
        {
            FollowedSecrets.Follow(isReference || plan.Type.IsPrimitive ? reference : plan.Box(ref value));
            values.WriteMask();
            return true;
        }

        if (IsKeyArgument && reference is string key && values.NamesSecret(key))
            MaskOtherArguments(values);
        return false;
    }

    private bool TryMaskText(SnapshotWriter values, ReadOnlySpan<char> text)
    {
        if (Hides(isBoolean: false))
        {
            FollowedSecrets.Follow(text);
            values.WriteMask();
            return true;
        }

        if (IsKeyArgument && KeyNames.NamesSecret(text))
            MaskOtherArguments(values);
        return false;
    }

    private bool IsKeyArgument => _slot == ValueSlot.Argument && _method.Signature.Parameters[_parameter].IsKey;

    // Any other argument may be the value of a key that names a secret.
    private void MaskOtherArguments(SnapshotWriter values)
    {
        _hasSecretKey = true;
        values.MaskAll(_parameter);
    }

    // A span cannot be held. A key is copied to a string, since it may mask the other arguments.
    private void HoldSpan(HeldArguments held, ReadOnlySpan<char> text)
    {
        if (held.IsComplete)
            return;

        if (text.Length is > 0 and <= KeyNames.MaxKeyLength && _method.Signature.Parameters[held.Count].IsKey)
            held.Add(text.ToString());
        else
            held.AddText("…");
    }

    /// <returns>Null if the value is not wanted.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private SnapshotWriter? BeginValue()
    {
        if (_slot == ValueSlot.Argument)
            return _thread.Values;
        if (_state != State.Open || IgnoresResults || !TryTakeThread())
            return null;

        var values = _thread.Values;
        values.Begin(valueCount: 1, _tree!.Root, limits: _method.Limits);
        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndValue(SnapshotWriter values)
    {
        if (_slot == ValueSlot.Argument)
        {
            _parameter++;
            return;
        }

        FollowedSecrets.AttachTo(_tree!.Root);
        if (_slot == ValueSlot.Result)
            _hasResult = true;
        else
            WriteIfChanged(values);
    }

    private void TakeFingerprint(int start)
    {
        var parameter = _parameter - 1;
        if (parameter >= MaxFingerprints || _hasSecretKey)
            return;

        if (_fingerprints is null || _fingerprints.Length <= parameter)
            Array.Resize(ref _fingerprints, _method.ParameterCount);
        _fingerprints[parameter] = _thread.Values.FingerprintFrom(start);
        _fingerprinted |= 1UL << parameter;
    }

    // A value that is written in another way may still be the same. The reader compares the texts.
    private void WriteIfChanged(SnapshotWriter values)
    {
        _slot = ValueSlot.Result;
        var isKnown = _parameter < MaxFingerprints && (_fingerprinted & (1UL << _parameter)) != 0;
        if (!isKnown || _fingerprints![_parameter] != values.FingerprintFrom(0))
            _thread.Buffer.WriteNode(RecordKind.Changed, _tree!.Id, _id, _parameter, values.End());
    }
}

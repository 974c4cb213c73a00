using System.Runtime.CompilerServices;
using DebugTree.Diagnostics;
using DebugTree.Recording;
using DebugTree.Values;

namespace DebugTree.Tracing;

/// <summary>
/// The fields of <c>this</c> that one call has stored to: each one's value before the first store, and the last that
/// was stored. Another call can use it again.
/// </summary>
internal sealed class ChangedFields(ProbedCall call)
{
    private const int MaxShown = 5;

    // Some of these may end as they began.
    private const int MaxFollowed = 16;

    private readonly HeldValue[] _shown = new HeldValue[2 * MaxShown];
    private Field[] _fields = new Field[2];
    private int _count;
    private bool _hasMore;

    public void StoreNumber(int number, string variable, long now, long was)
    {
        var index = IndexOf(number);
        if (index < 0 && now != was)
            index = Add(number, variable, was, null);
        if (index >= 0)
            _fields[index].Number = now;
    }

    public void StoreObject(int number, string variable, object? now, object? was)
    {
        var index = IndexOf(number);
        if (index < 0 && now != was)
            index = Add(number, variable, 0, was);
        if (index >= 0)
            _fields[index].Value = now;
    }

    /// <summary>Writes the leaf, if any field has changed.</summary>
    public void End()
    {
        var length = 0;
        for (var i = 0; i < _count; i++)
        {
            ref var field = ref _fields[i];
            if (TryHoldChange(field, out var now))
            {
                _hasMore |= length == _shown.Length;
                if (length < _shown.Length)
                {
                    _shown[length++] = now;
                    _shown[length++] = field.Was;
                }
            }

            field.Value = null;
        }

        var group = _hasMore ? VariableGroup.FirstFields : VariableGroup.Fields;
        if (length > 0)
            call.WriteVariables(group, _shown.AsSpan(0, length));
        _count = 0;
        _hasMore = false;
    }

    private static bool IsNumber(Variable variable) => variable.Kind is not (VariableKind.Text or VariableKind.Other);

    // A reference would keep the earlier object alive, which the program may expect to be collected.
    private static int IdentityOf(object? value) => value switch
    {
        null => 0,
        string text => text.GetHashCode(),
        _ => value is ValueType ? 0 : RuntimeHelpers.GetHashCode(value),
    };

    private static bool AreSame(object? one, object? other) =>
        one is byte[] bytes && other is byte[] others ? bytes.AsSpan().SequenceEqual(others) : Equals(one, other);

    private bool TryHoldChange(in Field field, out HeldValue now)
    {
        var variable = field.Was.Variable;
        if (IsNumber(variable))
        {
            now = call.Hold(variable, field.Number);
            return field.Number != field.Was.Number;
        }

        now = call.Hold(variable, field.Value);
        var isOther = IdentityOf(field.Value) != field.Identity;
        if (field.Value is not (ValueType or string))
            return isOther || (field.Value is null && !AreSame(now.Captured, field.Was.Captured));

        var isMasked = ReferenceEquals(now.Captured, ValueText.Masked);
        return isMasked ? isOther : !AreSame(now.Captured, field.Was.Captured);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int IndexOf(int number)
    {
        var index = _count - 1;
        while (index >= 0 && _fields[index].Id != number)
            index--;
        return index;
    }

    /// <returns>-1 if the field is not followed.</returns>
    private int Add(int number, string text, long wasNumber, object? was)
    {
        _hasMore |= _count == MaxFollowed;
        if (_count == MaxFollowed)
            return -1;

        try
        {
            if (_count == _fields.Length)
                Array.Resize(ref _fields, 2 * _count);

            var variable = call.Probes.VariableAt(number, text);
            ref var field = ref _fields[_count];
            field.Id = number;
            field.Was = IsNumber(variable) ? call.Hold(variable, wasNumber) : call.Hold(variable, was);

            // A long string is hashed only if its text cannot tell.
            var isToldByText = was is string && !ReferenceEquals(field.Was.Captured, ValueText.Masked);
            field.Identity = isToldByText ? -1 : IdentityOf(was);
            return _count++;
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
            return -1;
        }
    }

    private struct Field
    {
        public int Id;
        public int Identity;
        public HeldValue Was;

        /// <summary>The last that was stored is this or <see cref="Value"/>.</summary>
        public long Number;

        public object? Value;
    }
}

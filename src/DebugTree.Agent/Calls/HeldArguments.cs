using System.Runtime.CompilerServices;

namespace DebugTree.Agent;

/// <summary>
/// The arguments of a call that is left out, as they were passed, in case it fails and has to be shown after all.
/// Another call of the same method can use it again without allocating.
/// </summary>
internal sealed class HeldArguments(MethodSlot slot)
{
    private Holder?[] _holders = [];
    private int _count;

    /// <summary>Whether all are there, so that what is shown from now on is a result.</summary>
    public bool IsComplete { get; set; }

    public int Count => _count;

    public MethodSlot Slot => slot;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add<T>(T value)
    {
        if (IsComplete)
            return;

        if (_count == _holders.Length)
            Array.Resize(ref _holders, _count + 1);
        if (_holders[_count] is not Holder<T> holder)
        {
            holder = new Holder<T>();
            _holders[_count] = holder;
        }

        holder.Value = value;
        _count++;
    }

    // Not inlined, or the caller's frame would reserve room for a copy of even the largest struct.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void AddTarget<T>(ref T value) => Add(value);

    public void AddText(string text) => Add(new FixedText(text));

    public void ShowIn(RecordedCall call)
    {
        for (var i = 0; i < _count; i++)
            _holders[i]!.ShowIn(call);
    }

    public HeldArguments Copy() => new(slot)
    {
        _holders = Array.ConvertAll(_holders, static holder => holder?.Copy()),
        _count = _count,
    };

    /// <summary>
    /// Lets go of the values, which the program may expect to be collected, and waits for the next call.
    /// </summary>
    public void GiveBack()
    {
        for (var i = 0; i < _count; i++)
            _holders[i]!.Clear();
        _count = 0;
        IsComplete = false;
        slot.SpareArguments = this;
    }

    /// <summary>Stands for an argument that cannot be read.</summary>
    private readonly record struct FixedText(string Text);

    /// <summary>One argument, of any type.</summary>
    private abstract class Holder
    {
        public abstract void ShowIn(RecordedCall call);

        public abstract void Clear();

        public Holder Copy() => (Holder)MemberwiseClone();
    }

    /// <summary>Holds an argument as its own type, so without a box.</summary>
    private sealed class Holder<T> : Holder
    {
        public T? Value { get; set; }

        public override void ShowIn(RecordedCall call)
        {
            if (Value is FixedText text)
                call.ShowText(text.Text);
            else
                call.Show(Value);
        }

        public override void Clear() => Value = default;
    }
}

using System.Runtime.CompilerServices;

namespace DebugTree.Tracing;

/// <summary>
/// The arguments of a call that is left out, as they were passed, in case it fails and has to be shown after all.
/// Another call of the same method can use it again without allocating.
/// </summary>
internal sealed class HeldArguments
{
    private Holder?[] _holders = [];
    private int _count;

    /// <summary>Whether all are there, so that what is shown from now on is a result.</summary>
    public bool IsComplete { get; set; }

    public int Count => _count;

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

    public void AddText(string text) => Add(new FixedText(text));

    public void ShowIn(TracedCall call)
    {
        for (var i = 0; i < _count; i++)
            _holders[i]!.ShowIn(call);
    }

    /// <summary>Lets go of the values, which the program may expect to be collected.</summary>
    public void Clear()
    {
        for (var i = 0; i < _count; i++)
            _holders[i]!.Clear();
        _count = 0;
        IsComplete = false;
    }

    /// <summary>Stands for an argument that cannot be read.</summary>
    private readonly record struct FixedText(string Text);

    /// <summary>One argument, of any type.</summary>
    private abstract class Holder
    {
        public abstract void ShowIn(TracedCall call);

        public abstract void Clear();
    }

    /// <summary>Holds an argument as its own type, so without a box.</summary>
    private sealed class Holder<T> : Holder
    {
        public T? Value { get; set; }

        public override void ShowIn(TracedCall call)
        {
            if (Value is FixedText text)
                call.ShowText(text.Text);
            else
                call.Show(Value);
        }

        public override void Clear() => Value = default;
    }
}

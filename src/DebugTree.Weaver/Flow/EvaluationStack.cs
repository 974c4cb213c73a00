using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>A value on the evaluation stack. Both copies that <c>dup</c> leaves are the same object.</summary>
/// <param name="producer">The instruction that pushed it; -1 if paths have met, or if that is not known.</param>
/// <param name="inputs">What that instruction took or, where paths have met, the value on each.</param>
/// <param name="depth">How many values are beneath it.</param>
internal sealed class StackValue(int producer, StackValue[] inputs, int depth)
{
    public int Producer => producer;

    public StackValue[] Inputs => inputs;

    public int Depth => depth;

    public bool IsProduced => producer >= 0;
}

/// <summary>Which values each instruction takes. IL is so constrained that one pass forwards tells.</summary>
internal sealed class EvaluationStack
{
    private readonly StackValue[][] _inputs;
    private readonly Dictionary<int, StackValue[]> _arriving = [];
    private readonly List<StackValue> _stack = [];

    public EvaluationStack(MethodCode code)
    {
        _inputs = new StackValue[code.Length][];
        foreach (var handler in code.Handlers.Where(static each => each.HandlerType <= ExceptionHandlerType.Filter))
        {
            _arriving[code.IndexOf(handler.HandlerStart)] = [Unknown(0)];
            _arriving[code.IndexOf(handler.FilterStart ?? handler.HandlerStart)] = [Unknown(0)];
        }

        var loopStarts = Enumerable.Range(0, code.Length)
            .SelectMany(index => code.TargetsOf(index).Where(target => target <= index))
            .ToHashSet();
        for (var i = 0; i < code.Length; i++)
        {
            Arrive(i, fallsThrough: i > 0 && code.FallsThrough(i - 1));
            for (var depth = 0; depth < _stack.Count && loopStarts.Contains(i); depth++)
                _stack[depth] = Unknown(depth);
            Run(code, i);
        }
    }

    /// <summary>False for IL that breaks the rules, as an obfuscator's may.</summary>
    public bool IsValid { get; private set; } = true;

    /// <summary>The deepest comes first.</summary>
    public StackValue[] InputsOf(int index) => _inputs[index];

    private static StackValue Unknown(int depth) => new(-1, [], depth);

    private static StackValue Either(StackValue one, StackValue other) =>
        one == other ? one : new StackValue(-1, [one, other], one.Depth);

    private void Arrive(int index, bool fallsThrough)
    {
        if (!fallsThrough)
            _stack.Clear();
        if (!_arriving.Remove(index, out var jumped))
            return;

        var merged = fallsThrough ? Merge([.. _stack], jumped) : jumped;
        _stack.Clear();
        _stack.AddRange(merged);
    }

    private StackValue[] Merge(StackValue[] one, StackValue[] other)
    {
        IsValid &= one.Length == other.Length;
        return [.. one.Zip(other, Either)];
    }

    private void Run(MethodCode code, int index)
    {
        var instruction = code[index];
        var count = instruction.PopCount(code.Method);
        while (_stack.Count < count)
        {
            IsValid = false;
            _stack.Add(Unknown(_stack.Count));
        }

        var inputs = _inputs[index] = count == 0 ? [] : [.. _stack[^count..]];
        _stack.RemoveRange(_stack.Count - count, count);
        if (instruction.OpCode == OpCodes.Dup)
            _stack.AddRange([inputs[0], inputs[0]]);
        else if (instruction.OpCode.StackBehaviourPop == StackBehaviour.PopAll)
            _stack.Clear();
        else if (instruction.Pushes())
            _stack.Add(new StackValue(index, inputs, _stack.Count));

        foreach (var target in code.TargetsOf(index).Where(target => target > index))
        {
            StackValue[] leaving = [.. _stack];
            _arriving[target] = _arriving.TryGetValue(target, out var earlier) ? Merge(earlier, leaving) : leaving;
        }
    }
}

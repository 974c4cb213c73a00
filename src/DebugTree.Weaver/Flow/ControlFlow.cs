using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// Which instructions may follow each other, as the source has it. In a state machine, the jumps that depend on the
/// state are taken as at the start, and an await or a yield goes straight on to where it resumes.
/// </summary>
internal sealed class ControlFlow
{
    private readonly MethodCode _code;
    private readonly List<int>?[] _successors;
    private readonly List<int>?[] _predecessors;
    private readonly bool[] _isBlockStart;
    private readonly HashSet<int> _resumptions = [];

    // The local that a state machine copies its state into.
    private readonly object? _stateLocal;

    public ControlFlow(MethodCode code)
    {
        _code = code;
        _successors = new List<int>?[code.Length];
        _predecessors = new List<int>?[code.Length];
        _isBlockStart = new bool[code.Length + 1];
        _isBlockStart[0] = true;
        for (var i = 0; i < code.Length; i++)
        {
            foreach (var target in code.TargetsOf(i))
                _isBlockStart[target] = true;
            _isBlockStart[i + 1] |= !code.FallsThrough(i);
            if (code[i].OpCode == OpCodes.Stloc && i > 0 && IsState(i - 1, OpCodes.Ldfld))
                _stateLocal ??= code[i].Operand;
        }

        var pending = new Stack<int>([0]);
        while (pending.TryPop(out var index))
        {
            if (_successors[index] is not null)
                continue;

            foreach (var next in _successors[index] = [.. FindSuccessors(index)])
            {
                (_predecessors[next] ??= []).Add(index);
                pending.Push(next);
            }
        }
    }

    /// <summary>Whether it can be got to otherwise than from the instruction before it, as the IL has it.</summary>
    public bool IsBlockStart(int index) => _isBlockStart[index];

    /// <summary>Whether <c>MoveNext</c> starts again here, with none of its locals.</summary>
    public bool IsResumption(int index) => _resumptions.Contains(index);

    /// <summary>A handler follows the start of its try block, and each resumption in that.</summary>
    public List<int> SuccessorsOf(int index) => _successors[index] ?? [];

    public List<int> PredecessorsOf(int index) => _predecessors[index] ?? [];

    private IEnumerable<int> FindSuccessors(int index)
    {
        foreach (var handler in _code.Handlers)
        {
            var isInTry = IsResumption(index) && _code.IsBetween(index, handler.TryStart, handler.TryEnd);
            if (!isInTry && handler.TryStart != _code[index])
                continue;

            yield return _code.IndexOf(handler.HandlerStart);
            if (handler.FilterStart is { } filter)
                yield return _code.IndexOf(filter);
        }

        if (TakenAtStart(index) is { } taken)
        {
            yield return taken;
            yield break;
        }

        if (IsSuspension(index))
            _resumptions.Add(index + 1);
        if ((_code.FallsThrough(index) || IsResumption(index + 1)) && index + 1 < _code.Length)
            yield return index + 1;
        foreach (var target in _code.TargetsOf(index))
            yield return target;
    }

    private bool IsState(int index, OpCode code) =>
        _code[index].OpCode == code && _code[index].Operand is FieldReference { Name: "<>1__state" or "$State" } field
        && _code.Machine?.Is(field.DeclaringType) == true;

    // The state is stored on both sides. A false alarm only adds a path, which makes every answer more careful.
    private bool IsSuspension(int index)
    {
        var leaves = _code[index].OpCode.FlowControl is FlowControl.Branch or FlowControl.Return;
        if (_code.Machine is null || !leaves || index + 1 == _code.Length || _code.IsHandlerStart(index + 1))
            return false;

        return StoresState(index - 1, step: -1) && StoresState(index + 1, step: 1);
    }

    private bool StoresState(int from, int step)
    {
        for (var i = from; i >= 0 && i < _code.Length && _code.FallsThrough(i); i += step)
        {
            if (IsState(i, OpCodes.Stfld))
                return true;
        }

        return false;
    }

    /// <summary>Where a jump that depends only on the state goes when the machine starts; null for any other.</summary>
    private int? TakenAtStart(int index)
    {
        if (_code.Machine is null || _code[index].OpCode.FlowControl != FlowControl.Cond_Branch)
            return null;

        var inputs = _code.Stack.InputsOf(index);
        var second = inputs.Length == 1 ? 0 : ValueAtStart(inputs[1]);
        if (ValueAtStart(inputs[0]) is not { } left || second is not { } right)
            return null;

        var targets = _code.TargetsOf(index).ToList();
        bool? jumps = _code[index].OpCode.Code switch
        {
            Code.Switch => (uint)left < targets.Count,
            Code.Brfalse or Code.Beq => left == right,
            Code.Brtrue or Code.Bne_Un => left != right,
            Code.Bge => left >= right,
            Code.Ble_Un => (uint)left <= (uint)right,
            Code.Bgt_Un => (uint)left > (uint)right,
            _ => null,
        };
        if (jumps != true)
            return jumps is null ? null : index + 1;
        return targets[_code[index].OpCode == OpCodes.Switch ? left : 0];
    }

    private int? ValueAtStart(StackValue value)
    {
        if (!value.IsProduced)
            return null;

        var instruction = _code[value.Producer];
        var isState = IsState(value.Producer, OpCodes.Ldfld)
            || (instruction.OpCode == OpCodes.Ldloc && instruction.Operand == _stateLocal);
        if (isState)
            return _code.Machine!.Kind == MachineKind.Iterator ? 0 : -1;
        if (instruction.OpCode == OpCodes.Sub)
            return ValueAtStart(value.Inputs[0]) - ValueAtStart(value.Inputs[1]);
        return instruction.OpCode == OpCodes.Ldc_I4 ? (int)instruction.Operand : null;
    }
}

using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>
/// A body's variables, and where each is in scope and assigned on every path. A local that the compiler has dropped is
/// none of them, and one that a state machine does not keep counts as unassigned after each await or yield.
/// </summary>
internal sealed class ValidLocals
{
    private const int MaxCount = 32;

    private readonly MethodCode _code;
    private readonly int?[] _assigned;
    private readonly int _fromStart;
    private readonly int _inFrame;

    public ValidLocals(ProbeCode probes)
    {
        _code = probes.Code;
        Variables = [.. Find(probes).Take(MaxCount)];
        _fromStart = MaskOf(static each => each.Scope is null && each.Key is not ParameterDefinition { IsOut: true });
        _inFrame = MaskOf(static each => each.IsInFrame);
        _assigned = new int?[_code.Length];
        if (Variables.Count > 0)
            FindAssigned();
    }

    /// <summary>Each has the bit of its index.</summary>
    public List<Expression> Variables { get; }

    public int ValidAt(int index) => (_assigned[index] ?? 0) & MaskOf(each => each.Scope?.Contains(index) != false);

    private static IEnumerable<Expression> Find(ProbeCode probes)
    {
        var code = probes.Code;
        var stored = code.Stores.Select(static store => store.Target).ToList();
        var loaded = Enumerable.Range(0, code.Length)
            .SelectMany(code.Stack.InputsOf)
            .Select(code.Expressions.Of)
            .OfType<Expression>();
        var variables = stored.Concat(loaded)
            .Where(static each => each is { Kind: ExpressionKind.Variable, Load: not null })
            .GroupBy(static each => each.Key)
            .Select(static same => same.MinBy(static each => each.Load!.Instructions.Count)!);

        // A value comes after the key that may mask it.
        return variables
            .Where(each => probes.CanShow(each) && !(each.IsReference && probes.Context.UsesRawMemory))
            .Where(each => !IsInLabel(code, each, stores: stored.Count(target => Equals(target.Key, each.Key))))
            .OrderBy(static each => each.Text.EndsWith("value", StringComparison.OrdinalIgnoreCase));
    }

    // A parameter that is never assigned is as the label has it. A captured one is first copied into its closure.
    private static bool IsInLabel(MethodCode code, Expression variable, int stores) =>
        code.Source.Parameters.Any(parameter => parameter.Name == variable.Text)
        && stores <= (variable.Scope is null ? 0 : 1);

    private int MaskOf(Func<Expression, bool> isIncluded)
    {
        var mask = 0;
        for (var i = 0; i < Variables.Count; i++)
            mask |= isIncluded(Variables[i]) ? 1 << i : 0;
        return mask;
    }

    private void FindAssigned()
    {
        var stores = new int[_code.Length];
        foreach (var store in _code.Stores.Where(static store => store.Target.Kind == ExpressionKind.Variable))
            stores[store.Index] |= MaskOf(each => Equals(each.Key, store.Target.Key));

        _assigned[0] = _fromStart;
        var pending = new Stack<int>([0]);
        while (pending.TryPop(out var index))
        {
            foreach (var next in _code.Flow.SuccessorsOf(index))
            {
                // The instruction that throws has stored nothing.
                var arriving = _assigned[index]!.Value | (_code.IsHandlerStart(next) ? 0 : stores[index]);
                arriving &= _code.Flow.IsResumption(next) ? ~_inFrame : ~0;
                arriving &= _assigned[next] ?? ~0;
                if (arriving == _assigned[next])
                    continue;

                _assigned[next] = arriving;
                pending.Push(next);
            }
        }
    }
}

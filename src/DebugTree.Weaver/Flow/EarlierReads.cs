using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// Finds what a value's name reads that may have changed before the value is used. Optimised code drops the local of
/// <c>var old = _text; Reset(); old.Trim();</c>, and it is then not <c>_text</c> that is null.
/// </summary>
internal sealed class EarlierReads(MethodCode code)
{
    private const int MaxParts = 40;

    /// <returns>The first instruction that read such a thing; null if there is none.</returns>
    public int? FirstStale(StackValue value, int use)
    {
        var parts = PartsOf(value);
        var own = parts.Select(static part => part.Producer).ToHashSet();
        return parts.Where(part => IsStale(part, use, own)).Min(static part => (int?)part.Producer);
    }

    private static bool IsGetter(Instruction instruction) =>
        instruction.Operand is MethodReference { Name: not "get_Current" } method
        && method.Name.StartsWith("get_", StringComparison.Ordinal);

    private static bool CalleeMayChange(Instruction read) => read.Operand switch
    {
        FieldReference field => field.Resolve() is not { IsInitOnly: true },
        MethodReference => true,
        _ => read.OpCode.Code is (>= Code.Ldelem_I1 and <= Code.Ldelem_Ref) or Code.Ldelem_Any,
    };

    // A method's result is left out with all that went into it, since nobody takes that for a present value.
    private List<StackValue> PartsOf(StackValue value)
    {
        var parts = new List<StackValue>();
        var pending = new Stack<StackValue>([value]);
        while (parts.Count < MaxParts && pending.TryPop(out var next))
        {
            var part = code.Expressions.Temporaries.OriginOf(next);
            if (!part.IsProduced || (IsCall(part.Producer) && !IsGetter(code[part.Producer])))
                continue;

            parts.Add(part);
            foreach (var input in part.Inputs)
                pending.Push(input);
        }

        return parts;
    }

    private bool IsInEarlierStatement(int read, int use) =>
        code.Symbols.StatementOf(read) is { } first && code.Symbols.StatementOf(use) is { } second
        && (first.EndLine, first.EndColumn).CompareTo((second.StartLine, second.StartColumn)) <= 0;

    private bool IsCall(int index) => code[index].OpCode.FlowControl == FlowControl.Call;

    private bool IsStale(StackValue part, int use, HashSet<int> own)
    {
        var read = code.Expressions.Of(part);
        if (read?.Kind is null or ExpressionKind.Container or ExpressionKind.New or ExpressionKind.This)
            return false;

        var isOpenToCallees = IsInEarlierStatement(part.Producer, use) && CalleeMayChange(code[part.Producer]);
        for (var i = part.Producer + 1; i < use; i++)
        {
            var isStoredTo = code.StoresByIndex[i].Any(store => store.Target.Text == read.Text);
            if (isStoredTo && !code.Expressions.IsPostfix(part))
                return true;
            if (isOpenToCallees && IsCall(i) && !own.Contains(i) && !IsGetter(code[i]) && !code.IsPlumbing(i))
                return true;
        }

        return false;
    }
}

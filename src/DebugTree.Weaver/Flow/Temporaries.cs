using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// What the compiler's own variables hold: locals without a name, and a state machine's fields without one.
/// </summary>
internal sealed class Temporaries(MethodCode code)
{
    private ILookup<object?, int> Uses => field ??= Enumerable.Range(0, code.Length).ToLookup(SlotAt);

    // The structs whose members are set after they were copied, as in a "with" expression.
    private HashSet<object?> Changed => field ??= [.. Enumerable.Range(0, code.Length).Select(SlotChangedAt)];

    /// <summary>Equal for instructions that use the same temporary; null if one uses none.</summary>
    public object? SlotAt(int index) => code[index].Operand switch
    {
        VariableDefinition local when code.Symbols.ScopeOf(local, index) is null => local,
        FieldReference field when IsSpill(field) || IsReused(field, index) => field.Name,
        _ => null,
    };

    public IEnumerable<int> StoresTo(object slot) => Uses[slot].Where(IsStore);

    /// <summary>What an instruction loads from a temporary; null unless only one store can have put it there.</summary>
    public StackValue? ValueAt(int index)
    {
        if (SlotAt(index) is not { } slot || Changed.Contains(slot))
            return null;

        // An address may be written through, unless it is a struct's receiver.
        var type = slot is VariableDefinition local
            ? local.VariableType
            : ((FieldReference)code[index].Operand).FieldType;
        if (!type.IsValueType && Uses[slot].Any(use => TakesAddress(use) && !IsReceiver(use)))
            return null;

        var stores = StoresTo(slot).ToList();
        var store = stores.Count == 1 ? stores[0] : OnlyStoreBefore(index, stores);
        return store is { } found ? code.Stack.InputsOf(found)[^1] : null;
    }

    /// <summary>The value that was first put into a temporary, or else the value itself.</summary>
    public StackValue OriginOf(StackValue value)
    {
        var earlier = value.IsProduced ? ValueAt(value.Producer) : null;
        return earlier?.Producer < value.Producer ? OriginOf(earlier) : value;
    }

    private object? SlotChangedAt(int index)
    {
        var setsMember = code[index].OpCode == OpCodes.Stfld
            || (code[index].Operand as MethodReference)?.Name.StartsWith("set_", StringComparison.Ordinal) == true;
        if (!setsMember || code.Stack.InputsOf(index) is not [{ IsProduced: true } owner, _, ..])
            return null;
        return TakesAddress(owner.Producer) ? SlotAt(owner.Producer) : null;
    }

    // An optimised build gives a local's field to any later one of its type, and the field keeps the first one's name.
    private bool IsReused(FieldReference field, int index) =>
        code.Machine?.Is(field.DeclaringType) == true && MemberNames.OfHoisted(field.Name) != field.Name
        && code.Symbols.ScopeOfHoisted(field.Name)?.Contains(index) != true;

    private bool TakesAddress(int use) => code[use].OpCode.Code is Code.Ldloca or Code.Ldflda;

    private bool IsReceiver(int use) => use + 1 < code.Length && code[use + 1].OpCode == OpCodes.Constrained;

    private bool IsSpill(FieldReference field) =>
        code.Machine?.Is(field.DeclaringType) == true && field.Name.Split("__")[0] is "<>7" or "<>s";

    private bool IsStore(int index) => code[index].OpCode.Code is Code.Stloc or Code.Stfld;

    private bool IsInFinally(int index) => Array.Exists(code.Handlers, each =>
        each.HandlerType == ExceptionHandlerType.Finally && code.IsBetween(index, each.HandlerStart, each.HandlerEnd));

    private int? OnlyStoreBefore(int index, List<int> stores)
    {
        // A state machine clears its fields in a finally block, and nothing reads that.
        if (stores.Exists(store => IsInFinally(store) && code[store - 1].OpCode != OpCodes.Ldnull))
            return null;

        int? found = null;
        var seen = new HashSet<int>();
        var pending = new Stack<int>(code.Flow.PredecessorsOf(index));
        while (pending.TryPop(out var earlier))
        {
            if (!seen.Add(earlier))
                continue;

            var isStore = stores.Contains(earlier);
            if (isStore ? found is not null : earlier == 0 || code.IsHandlerStart(earlier))
                return null;

            found = isStore ? earlier : found;
            foreach (var before in isStore ? [] : code.Flow.PredecessorsOf(earlier))
                pending.Push(before);
        }

        return found;
    }
}

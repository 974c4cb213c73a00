using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// Shows the locals and <c>this</c> when an exception is about to leave. A filter does that, before any finally block
/// runs. It shows only those that are in scope and surely assigned, which a local of bits tells it.
/// <code>
/// valid = 0b01; var total = Sum(order); valid = 0b11; …
/// when (call?.BeginLocals()) { if ((valid &amp; 2) != 0) call.NumberIs(1, "ntotal", total); … call.EndLocals(); }
/// </code>
/// </summary>
internal static class LocalProbes
{
    /// <returns>The filter's code; null if there is nothing to show.</returns>
    public static Snippet? Add(ProbeCode probes)
    {
        var locals = new ValidLocals(probes);
        var masks = Enumerable.Range(0, probes.Code.Length)
            .Where(index => MayThrow(probes.Code, index))
            .ToDictionary(static index => index, locals.ValidAt);
        var ever = masks.Values.Aggregate(0, static (all, mask) => all | mask);
        var always = masks.Values.Aggregate(ever, static (all, mask) => all & mask);
        var self = ThisValues.Of(probes);
        if (masks.Count == 0 || (ever == 0 && self.Count == 0))
            return null;

        var valid = ever == always ? null : probes.Local(probes.Types.Int32, "valid");
        if (valid is not null)
            NoteMasks(probes, masks, valid);

        var begins = new Snippet().Push(probes.Call).Call(probes.Api.BeginLocals);
        return new Snippet().If(probes.Call, recorded => recorded.If(begins, ShowAll));

        void ShowAll(Snippet code)
        {
            for (var i = 0; i < locals.Variables.Count; i++)
            {
                var (local, bit) = (locals.Variables[i], 1 << i);
                if ((always & bit) != 0)
                    probes.Show(code, local);
                else if ((ever & bit) != 0)
                    code.If(HasBit(valid!, bit), then => probes.Show(then, local));
            }

            foreach (var value in self)
                probes.Show(code, value);
            code.Push(probes.Call).Call(probes.Api.EndLocals);
        }
    }

    private static Snippet HasBit(VariableDefinition bits, int bit) => Snippet.Load(bits).Push(bit).Add(OpCodes.And);

    private static bool IsOwn(Expression? owner) => owner?.Kind is ExpressionKind.This or ExpressionKind.Container;

    private static void NoteMasks(ProbeCode probes, Dictionary<int, int> masks, VariableDefinition valid)
    {
        int? noted = null;
        for (var i = 0; i < probes.Code.Length; i++)
        {
            if (probes.Code.Flow.IsBlockStart(i))
                noted = null;
            if (!masks.TryGetValue(i, out var mask) || mask == noted)
                continue;

            probes.Before(i).Push(mask).Add(OpCodes.Stloc, valid);
            noted = mask;
        }
    }

    // A user's filter runs before ours, and must leave the bits as they were at the throw.
    private static bool MayThrow(MethodCode code, int index)
    {
        if (code.IsPlumbing(index) || code.IsInFilter(index))
            return false;

        return code[index].OpCode.Code switch
        {
            Code.Ldfld or Code.Ldflda or Code.Stfld => !IsOwn(code.Expressions.Of(code.Stack.InputsOf(index)[0])),
            Code.Call or Code.Callvirt or Code.Calli or Code.Newobj or Code.Throw or Code.Rethrow => true,
            >= Code.Ldind_I1 and <= Code.Stind_R8 => true,
            >= Code.Div and <= Code.Rem_Un => true,
            >= Code.Conv_Ovf_I1_Un and <= Code.Ckfinite and not Code.Box => true,
            >= Code.Add_Ovf and <= Code.Sub_Ovf_Un => true,
            Code.Castclass or Code.Unbox or Code.Ldobj or Code.Stobj or Code.Ldvirtftn or Code.Stind_I => true,
            Code.Conv_Ovf_I or Code.Conv_Ovf_U or Code.Ldsfld or Code.Ldsflda or Code.Stsfld => true,
            _ => false,
        };
    }
}

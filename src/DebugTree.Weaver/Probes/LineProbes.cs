using DebugTree.Tracing;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// Notes the line of each call site and, in a method with several, of each return.
/// <code>
/// call?.At(12); Load(id);
/// call?.Returns(14); return null;
/// </code>
/// </summary>
internal static class LineProbes
{
    private const int MaxCopies = 4;

    public static void Add(ProbeCode probes)
    {
        // Nothing tells when a method that the runtime makes async gives up its thread.
        if (!PlainMethod.IsRuntimeAsync(probes.Code.Source))
            AddCallSites(probes);
        if (probes.Code.Machine?.Kind is null or MachineKind.Async)
            AddReturns(probes);
    }

    private static void AddCallSites(ProbeCode probes)
    {
        var code = probes.Code;
        int? noted = null;
        foreach (var segment in InstructionRange.In(code))
        {
            if (code.Flow.IsBlockStart(segment.Start))
                noted = null;

            var line = code.Symbols.LineOf(segment.Start);
            if (line == noted || segment.CallsOf(probes) == StatementCalls.Nothing)
                continue;

            probes.CallIfRecorded(probes.Before(segment.Start), probes.Api.At, new Snippet().Push(line));
            noted = line;
        }
    }

    private static void AddReturns(ProbeCode probes)
    {
        var code = probes.Code;
        var exits = Enumerable.Range(0, code.Length).Where(index => IsExit(code, index)).ToList();
        var hasResult = exits.Exists(exit => code.Stack.InputsOf(exit).Length > (code.Machine is null ? 0 : 1));
        var returns = hasResult ? exits.SelectMany(exit => ResultsOf(code, exit, 0)) : BareReturns(code, exits);
        var lines = returns.Distinct().ToDictionary(static index => index, index => LineOfReturn(code, index));

        // Falling off the end is one more way out.
        if (lines.Values.Distinct().Count() + (hasResult ? 0 : 1) < 2)
            return;

        foreach (var (index, line) in lines)
            probes.CallIfRecorded(probes.Before(index), probes.Api.Returns, new Snippet().Push(line));
    }

    private static bool IsExit(MethodCode code, int index) => code.Machine is null
        ? code[index].OpCode == OpCodes.Ret
        : code.IsPlumbing(index) && code[index].Operand is MethodReference { Name: "SetResult" };

    private static bool IsBrace(MethodCode code, int index) =>
        code.Symbols.StatementOf(index) is not { } point || MethodSymbols.WidthOf(point) == 1;

    // A value of one character is as wide as a brace.
    private static int LineOfReturn(MethodCode code, int index)
    {
        var isValue = code.Stack.InputsOf(index) is [.., { IsProduced: true } value]
            && code.Expressions.Temporaries.SlotAt(value.Producer) is null;
        return IsBrace(code, index) && !isValue ? 0 : code.Symbols.LineOf(index);
    }

    /// <summary>The instructions that take the result from the user's code. The compiler may copy it on.</summary>
    private static IEnumerable<int> ResultsOf(MethodCode code, int index, int copies)
    {
        var value = code.Stack.InputsOf(index)[^1];
        var slot = value.IsProduced ? code.Expressions.Temporaries.SlotAt(value.Producer) : null;
        var isCompilers = slot is not null && (code.Symbols.IsHidden(value.Producer) || IsBrace(code, value.Producer));
        if (isCompilers && copies < MaxCopies && !IsSwitchResult(code, index, copies))
            return code.Expressions.Temporaries.StoresTo(slot!).SelectMany(store => ResultsOf(code, store, copies + 1));
        return code.IsPlumbing(index) ? [] : [index];
    }

    // The arms of a switch expression store to a temporary too, which their statement then returns.
    private static bool IsSwitchResult(MethodCode code, int index, int copies) => copies > 0 && !IsBrace(code, index);

    // With no result, a return is a lone jump to the end that is as wide as "return;".
    private static IEnumerable<int> BareReturns(MethodCode code, List<int> exits) =>
        Enumerable.Range(0, code.Length).Where(index =>
            code.Symbols.StartAt(index) is { IsHidden: false } point && MethodSymbols.WidthOf(point) == "return;".Length
            && code[index].OpCode.Code is Code.Ret or Code.Br or Code.Leave
            && exits.Count > 0 && !code.TargetsOf(index).Any(target => target <= index));
}

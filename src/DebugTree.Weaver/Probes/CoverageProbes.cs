using DebugTree.Run;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// For <c>why</c>: marks the blocks and the branches that a call takes, and the kind of its result.
/// <code>
/// spots = Coverage.SpotsOf(ref field, 5, description); id = Coverage.IdOf(call);
/// spots[0] = id; if (c >= 'a') { spots[1] = id; … } else { spots[2] = id; }
/// </code>
/// It changes where jumps lead, so it comes after every other probe.
/// </summary>
internal sealed class CoverageProbes
{
    private readonly ProbeCode _probes;
    private readonly MethodCode _code;
    private readonly VariableDefinition _spots;
    private readonly VariableDefinition _id;
    private readonly List<string> _described = [];
    private readonly HashSet<int> _markedBlocks = [];

    private CoverageProbes(ProbeCode probes)
    {
        _probes = probes;
        _code = probes.Code;
        _spots = probes.Local(new ArrayType(probes.Types.Int64), "spots");
        _id = probes.Local(probes.Types.Int64, "id");
    }

    /// <param name="call">Pushes the method's call; null if it is not traced.</param>
    public static void Add(ProbeCode probes, Snippet? call)
    {
        if (call is null && Array.TrueForAll(probes.Code.Instructions, OnlyCopies))
            return;

        var coverage = new CoverageProbes(probes);
        var literals = CoverageDescription.LiteralsIn(probes);
        var start = probes.Before(0);
        var earlier = start.Instructions.Count;
        coverage.MarkBlocks();
        if (call is not null)
            coverage.MarkResults();
        coverage.MarkBranches();
        start.Instructions.InsertRange(earlier, coverage.Beginning(call, literals).Instructions);
    }

    // An accessor that only passes a field on is called most of all, and is hardly ever at fault.
    private static bool OnlyCopies(Instruction instruction) =>
        instruction.OpCode.Code is Code.Nop or Code.Ldarg or Code.Ldfld or Code.Stfld or Code.Ldloc or Code.Stloc
            or Code.Br or Code.Ret;

    private Snippet Beginning(Snippet? call, string literals)
    {
        var api = _probes.Context.Api;
        var types = _probes.Types;
        var spotsOf = api.OfAgent(
            "Coverage", "SpotsOf", _spots.VariableType, new ByReferenceType(types.Int32), types.Int32, types.String);
        var id = call is null
            ? new Snippet().Push(-1).Add(OpCodes.Conv_I8)
            : new Snippet().Push(call).Call(api.OfAgent("Coverage", "IdOf", types.Int64, api.Call));
        return new Snippet()
            .Add(OpCodes.Ldsflda, _probes.Context.Fields.Add(types.Int32))
            .Push(_described.Count)
            .Push(CoverageDescription.Of(_probes, _described, literals))
            .Call(spotsOf)
            .Add(OpCodes.Stloc, _spots)
            .Push(id)
            .Add(OpCodes.Stloc, _id);
    }

    private int Describe(SpotKind kind, int firstLine = 0, int lastLine = 0, int statements = 0)
    {
        _described.Add(string.Join(CoverageText.AfterPart, (char)kind, firstLine, lastLine, statements));
        return _described.Count - 1;
    }

    private void Mark(Snippet target, int spot) =>
        target.Push(Snippet.Load(_spots)).Push(spot).Push(Snippet.Load(_id)).Add(OpCodes.Stelem_I8);

    private bool StartsStatement(int index) =>
        _code.Symbols.StartAt(index) is { IsHidden: false } point && _code.Symbols.LineOf(index) > 0
        && (MethodSymbols.WidthOf(point) > 1 || _code[index].OpCode.Code is not (Code.Nop or Code.Ret or Code.Br));

    private void MarkBlocks()
    {
        var starts = Enumerable.Range(0, _code.Length).Where(_code.Flow.IsBlockStart).Append(_code.Length).ToList();
        foreach (var (start, end) in starts.Zip(starts.Skip(1)))
        {
            // A condition ends a block too.
            var from = start;
            for (var i = start; i < end; i++)
            {
                if (i < end - 1 && _code[i].OpCode.FlowControl != FlowControl.Cond_Branch)
                    continue;

                MarkBlock(from, i + 1);
                from = i + 1;
            }
        }

        // Without symbols, or with an empty body, the method is still covered as a whole.
        if (_described.Count == 0)
            Mark(_probes.Before(0), Describe(SpotKind.Block, statements: 1));
    }

    private void MarkBlock(int start, int end)
    {
        var statements = Enumerable.Range(start, end - start).Where(StartsStatement).ToList();
        if (statements.Count > 0 && IsLastBrace(statements[^1]))
            statements.RemoveAt(statements.Count - 1);
        if (statements.Count == 0)
            return;

        var first = _code.Symbols.LineOf(statements[0]);
        var last = statements.Max(index => _code.Symbols.StartAt(index)!.EndLine);
        Mark(_probes.Before(statements[0]), Describe(SpotKind.Block, first, last, statements.Count));
        _markedBlocks.Add(start);
    }

    // It returns the result that an earlier statement has stored.
    private bool IsLastBrace(int index) =>
        MethodSymbols.WidthOf(_code.Symbols.StartAt(index)!) == 1
        && _code.Expressions.Temporaries.SlotAt(index) is not null;

    private void MarkResults()
    {
        var type = ValueCode.WithoutModifiers(_code.Method.ReturnType);
        var isNumber = ProbeCode.IsNumber(type) && type.MetadataType != MetadataType.Char;
        var isObject = type.MetadataType
            is MetadataType.String or MetadataType.Class or MetadataType.Object or MetadataType.Array
            || type is GenericInstanceType { IsValueType: false };
        if (_code.Machine is not null || PlainMethod.IsRuntimeAsync(_code.Method) || !(isNumber || isObject))
            return;

        SpotKind[] kinds = (isObject, type.MetadataType) switch
        {
            (true, _) => [SpotKind.ReturnsNull, SpotKind.ReturnsEmpty, SpotKind.ReturnsObject],
            (_, MetadataType.Boolean) => [SpotKind.ReturnsTrue, SpotKind.ReturnsFalse, SpotKind.ReturnsTrue],
            _ => [SpotKind.ReturnsNegative, SpotKind.ReturnsZero, SpotKind.ReturnsPositive],
        };
        var middle = Array.ConvertAll(kinds, kind => Describe(kind))[1];
        var types = _probes.Types;
        var returns = _probes.Context.Api.OfAgent(
            "Coverage", isObject ? "ReturnsObject" : "ReturnsNumber", types.Void,
            isObject ? types.Object : types.Int64, _spots.VariableType, types.Int32, types.Int64);
        foreach (var exit in Enumerable.Range(0, _code.Length).Where(index => _code[index].OpCode == OpCodes.Ret))
        {
            _probes.Before(exit)
                .Push(ProbeCode.Widened(new Snippet().Add(OpCodes.Dup), type))
                .Push(Snippet.Load(_spots))
                .Push(middle)
                .Push(Snippet.Load(_id))
                .Call(returns);
        }
    }

    private void MarkBranches()
    {
        var conditions = Enumerable.Range(0, _code.Length).Where(IsUsersCondition).ToList();
        var needed = conditions.ToDictionary(
            static index => index,
            index => _code.TargetsOf(index).Append(index + 1).Where(next => !HasOwnBlock(next)).ToHashSet());
        foreach (var (index, ways) in needed.Where(static each => each.Value.Count > 0))
            MarkBranch(index, ways);
    }

    // The compiler's own conditions are on a machine's state, on an awaiter, or on a cached delegate.
    private bool IsUsersCondition(int index)
    {
        if (_code[index].OpCode.FlowControl != FlowControl.Cond_Branch || _code.Symbols.LineOf(index) == 0)
            return false;

        var value = _code.Stack.InputsOf(index)[0];
        var source = value.IsProduced ? _code[value.Producer] : null;
        var isCompilers =
            source is { OpCode.Code: Code.Ldsfld, Operand: FieldReference { DeclaringType.Name: ['<', ..] } }
            || (_code.Machine is not null && source?.Operand is MethodReference { Name: "get_IsCompleted" });
        return !isCompilers && _code.Flow.SuccessorsOf(index).Count > 1;
    }

    // A jump that is the only way to a block is marked there.
    private bool HasOwnBlock(int index)
    {
        for (var hops = 0; hops < _code.Length && _code.Flow.PredecessorsOf(index).Count == 1; hops++)
        {
            if (_markedBlocks.Contains(index))
                return true;
            if (_code[index].OpCode.Code is not (Code.Br or Code.Nop))
                return false;

            index = _code.TargetsOf(index).DefaultIfEmpty(index + 1).First();
        }

        return false;
    }

    /// <summary>Each marked jump goes through a few instructions of its own, right after the condition.</summary>
    private void MarkBranch(int index, HashSet<int> ways)
    {
        var line = _code.Symbols.LineOf(index);
        var lastLine = _code.Symbols.StatementOf(index)!.EndLine;
        var after = _probes.After(index);
        if (ways.Contains(index + 1))
            Mark(after, Describe(SpotKind.Branch, line, lastLine));

        var goesOn = Instruction.Create(OpCodes.Nop);
        var detours = new Dictionary<Instruction, Instruction>();
        after.Add(OpCodes.Br, goesOn);
        foreach (var target in _code.TargetsOf(index).Distinct().Where(ways.Contains).ToList())
        {
            detours[_code[target]] = after.Add(OpCodes.Nop).Instructions[^1];
            Mark(after, Describe(SpotKind.Branch, line, lastLine));
            after.Add(OpCodes.Br, _code[target]);
        }

        after.Instructions.Add(goesOn);
        _code[index].Operand = _code[index].Operand switch
        {
            Instruction[] targets => Array.ConvertAll(targets, target => detours.GetValueOrDefault(target, target)),
            var target => (object)detours.GetValueOrDefault((Instruction)target, (Instruction)target),
        };
    }
}

using DebugTree.Tracing;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// Shows each statement as it runs, with what it assigns, and tells where each turn of a loop begins.
/// <code>
/// call?.Turn(0, 1); call?.Step(2, "26: var rest = a % b;", 1, 0); rest = a % b; call?.NumberIs(0, "nrest", rest);
/// </code>
/// </summary>
internal sealed class StatementProbes(ProbeCode probes)
{
    private readonly MethodCode _code = probes.Code;

    // From the start of a loop's body to its last jump back there.
    private readonly List<InstructionRange> _loops = [];

    private List<InstructionRange> Statements => field ??= [.. FindStatements()];

    public static void Add(ProbeCode probes)
    {
        var statements = new StatementProbes(probes);
        statements.AddTurns();
        statements.AddSteps();
        statements.AddAssignments();
    }

    private static bool Contains(SequencePoint outer, SequencePoint inner) =>
        (outer.StartLine, outer.StartColumn).CompareTo((inner.StartLine, inner.StartColumn)) <= 0
        && (outer.EndLine, outer.EndColumn).CompareTo((inner.EndLine, inner.EndColumn)) >= 0;

    private int DepthAt(int index) => _loops.Count(loop => index >= loop.Start && index < loop.End);

    private void AddTurns()
    {
        for (var start = 0; start < _code.Length; start++)
        {
            var last = _code.Flow.PredecessorsOf(start).DefaultIfEmpty(-1).Max();
            if (last < start || _code.IsHandlerStart(start))
                continue;

            _loops.Add(new InstructionRange(start, last + 1));
            var arguments = new Snippet().Push(_loops.Count).Push(DepthAt(start));
            probes.CallIfRecorded(probes.Before(start), probes.Api.Turn, arguments);
        }
    }

    private void AddSteps()
    {
        var number = 0;
        foreach (var statement in Statements.Where(each => !_code.IsInFilter(each.Start)))
        {
            var calls = statement.CallsOf(probes);
            var text = TextOf(statement, calls);
            if (text is null && calls == StatementCalls.Nothing)
                continue;

            var arguments = new Snippet().Push(number++).Push(text).Push(DepthAt(statement.Start)).Push((int)calls);
            probes.CallIfRecorded(probes.Before(statement.Start), probes.Api.Step, arguments);
        }
    }

    /// <summary>Each with the hidden code after it, such as the rest of an await.</summary>
    private IEnumerable<InstructionRange> FindStatements()
    {
        var start = 0;
        for (var i = 1; i <= _code.Length; i++)
        {
            var goesOn = i < _code.Length && _code.Symbols.StatementOf(i) == _code.Symbols.StatementOf(start);
            if (goesOn && !_code.IsHandlerStart(i))
                continue;

            yield return new InstructionRange(start, i);
            start = i;
        }
    }

    /// <summary>Null for code that is not listed: a brace, or the workings of a <c>foreach</c>.</summary>
    private string? TextOf(InstructionRange statement, StatementCalls calls)
    {
        if (_code.Symbols.StatementOf(statement.Start) is not { } point)
            return null;

        var file = probes.Context.Sources.Of(point.Document);
        var source = file?.TextOf(point);
        var isEmpty = statement.Indexes.All(index => _code[index].OpCode == OpCodes.Nop);
        var isBrace = source is null ? MethodSymbols.WidthOf(point) == 1 : source is "{" or "}";
        if (isBrace || source is "foreach" or "await foreach" or "in" || (source is null && isEmpty))
            return null;

        if (file?.ForeachAround(point) is var (header, isItem))
        {
            if (!isItem && !MakesCollection(statement, calls))
                return null;
            source = header;
        }

        var label = source is null ? $"{point.StartLine}:" : $"{point.StartLine}: {source}";
        var mayHaveLiteral = source?.Any(static each => each is '"' or '\'' || char.IsAsciiDigit(each)) == true;
        var names = mayHaveLiteral ? SecretNamesAround(point) : [];
        return string.Join(ProbeTexts.BeforeName, names.Prepend(label));
    }

    private bool MakesCollection(InstructionRange statement, StatementCalls calls) =>
        calls != StatementCalls.Nothing
        && statement.Indexes.Any(index =>
            _code[index].Operand is MethodReference { Name: not ("GetEnumerator" or "GetAsyncEnumerator") });

    // The arm of a switch expression is a statement of its own, inside the one that uses its value.
    private IEnumerable<string> SecretNamesAround(SequencePoint point) => Statements
        .Where(each => _code.Symbols.StatementOf(each.Start) is { } outer && Contains(outer, point))
        .SelectMany(each => probes.Secrets.NamesOfStatement([.. each.Indexes]))
        .Concat(HiddenMembers.MarksOf(_code.Source))
        .Distinct();

    private void AddAssignments()
    {
        foreach (var store in _code.Stores)
        {
            var target = store.Target;
            var canReadBack = target.Load is not null && !(target.IsReference && probes.Context.UsesRawMemory);
            var isShown = (store.Value is not null || canReadBack) && probes.CanShow(target);
            if (!isShown || target.Kind == ExpressionKind.This || _code.IsInFilter(store.Index))
                continue;

            var after = probes.After(store.Index);
            if (store.Value is null)
            {
                after.If(probes.Call, then => probes.Show(then, target));
                continue;
            }

            var value = probes.Copy(probes.Before(store.Index), target.Type!);
            after.If(probes.Call, then => probes.Show(then, target, value));
        }
    }
}

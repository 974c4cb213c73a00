using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>A local's name, and the instructions in which it has that.</summary>
internal sealed record LocalScope(string Name, int Start, int End)
{
    public bool Contains(int index) => index >= Start && index < End;
}

/// <summary>What the symbols say about a body's instructions. Without symbols, that is nothing.</summary>
internal sealed class MethodSymbols
{
    private readonly MethodCode _code;

    // An instruction that was added earlier has no offset, and gets that of the one before it.
    private readonly int[] _offsets;
    private readonly SequencePoint?[] _starts;
    private readonly SequencePoint?[] _statements;
    private readonly List<(int Slot, LocalScope Scope)> _locals = [];

    public MethodSymbols(MethodCode code)
    {
        _code = code;
        _offsets = new int[code.Length];
        for (var i = 1; i < code.Length; i++)
            _offsets[i] = Math.Max(_offsets[i - 1], code[i].Offset);

        var debug = code.Method.DebugInformation;
        _starts = new SequencePoint?[code.Length + 1];
        foreach (var point in debug.SequencePoints.Skip(RepeatsFirstLine(debug) ? 1 : 0))
            _starts[IndexAt(point.Offset)] = point;

        _statements = new SequencePoint?[code.Length];
        SequencePoint? statement = null;
        for (var i = 0; i < code.Length; i++)
        {
            if (_starts[i] is { IsHidden: false } || code.IsHandlerStart(i) || RunsFinally(i))
                statement = _starts[i] is { IsHidden: false } visible ? visible : null;
            _statements[i] = statement;
        }

        Document = debug.SequencePoints.FirstOrDefault(static point => !point.IsHidden)?.Document;
        if (debug.Scope is { } scope)
            AddLocals(scope);
    }

    /// <summary>The file of the method's first line.</summary>
    public Document? Document { get; }

    public static int WidthOf(SequencePoint point) =>
        point.StartLine == point.EndLine ? point.EndColumn - point.StartColumn : int.MaxValue;

    /// <summary>The point that starts at an instruction, which may be a hidden one.</summary>
    public SequencePoint? StartAt(int index) => _starts[index];

    /// <summary>The statement that an instruction is part of. Hidden code in a handler is part of none.</summary>
    public SequencePoint? StatementOf(int index) => _statements[index];

    /// <summary>0 unless the statement is in the method's own file.</summary>
    public int LineOf(int index) =>
        _statements[index] is { } point && point.Document.Url == Document!.Url ? point.StartLine : 0;

    public bool IsHidden(int index)
    {
        while (index > 0 && _starts[index] is null)
            index--;
        return _starts[index] is not { IsHidden: false };
    }

    public LocalScope? ScopeOf(VariableDefinition local, int index)
    {
        foreach (var (slot, scope) in _locals)
        {
            if (slot == local.Index && scope.Contains(index))
                return scope;
        }

        return null;
    }

    /// <summary>Of a state machine's field such as <c>&lt;total&gt;5__2</c>, whose number counts from 1.</summary>
    public LocalScope? ScopeOfHoisted(string field)
    {
        // Cecil has them in the first place for portable symbols, and in the second for Windows' format.
        var method = _code.Method;
        var records = method.CustomDebugInformations.Concat(method.DebugInformation.CustomDebugInformations);
        var scopes = records.OfType<StateMachineScopeDebugInformation>().FirstOrDefault()?.Scopes;
        if (!int.TryParse(field.AsSpan(field.LastIndexOf('_') + 1), out var number) || !(number <= scopes?.Count))
            return null;

        return number < 1 ? null : ScopeBetween(field, scopes[number - 1].Start, scopes[number - 1].End);
    }

    // The code that [Traced] has put first is no statement, though it may have the line of one.
    private static bool RepeatsFirstLine(MethodDebugInformation debug) =>
        debug.SequencePoints is [{ IsHidden: false } first, ..]
        && debug.SequencePoints.Skip(1).FirstOrDefault(static each => !each.IsHidden) is { } next
        && (first.StartLine, first.StartColumn, first.EndColumn) == (next.StartLine, next.StartColumn, next.EndColumn)
        && debug.Method.Body.Instructions
            .TakeWhile(each => each.Offset < next.Offset)
            .Any(static each => each.Operand is Mono.Cecil.MethodReference { DeclaringType.Name: "TracedCall" });

    // An iterator's finally block is a method, and one with an await ends by throwing again.
    private bool RunsFinally(int index) => _code[index].Operand is Mono.Cecil.MethodReference called
        && _code.Machine is not null
        && (called.Name.StartsWith("<>m__Finally", StringComparison.Ordinal)
            || (called.DeclaringType.Name == "ExceptionDispatchInfo" && IsHidden(index)));

    private void AddLocals(ScopeDebugInformation scope)
    {
        foreach (var local in scope.Variables.Where(static each => !string.IsNullOrEmpty(each.Name)))
            _locals.Add((local.Index, ScopeBetween(local.Name, scope.Start, scope.End)));
        foreach (var inner in scope.Scopes)
            AddLocals(inner);
    }

    private LocalScope ScopeBetween(string name, InstructionOffset start, InstructionOffset end) =>
        new(name, IndexAt(start), IndexAt(end));

    private int IndexAt(InstructionOffset offset) => offset.IsEndOfMethod ? _code.Length : IndexAt(offset.Offset);

    private int IndexAt(int offset)
    {
        var index = Array.BinarySearch(_offsets, offset);
        while (index > 0 && _offsets[index - 1] == offset)
            index--;
        return index < 0 ? ~index : index;
    }
}

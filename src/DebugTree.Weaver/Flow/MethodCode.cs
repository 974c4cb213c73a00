using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// A body before any probe is put into it, with its macros simplified. Everything that is worked out about it names an
/// instruction by its index here.
/// </summary>
internal sealed class MethodCode
{
    private readonly Dictionary<Instruction, int> _indexes = [];

    /// <param name="source">The method as the user wrote it.</param>
    /// <param name="machine">Its state machine, if it has one.</param>
    public MethodCode(MethodDefinition source, StateMachine? machine)
    {
        Source = source;
        Machine = machine;
        Method = machine?.MoveNext ?? source;
        Instructions = [.. Method.Body.Instructions];
        for (var i = 0; i < Instructions.Length; i++)
            _indexes.Add(Instructions[i], i);
        Handlers = [.. Method.Body.ExceptionHandlers];
    }

    public MethodDefinition Source { get; }

    public StateMachine? Machine { get; }

    /// <summary>The method that has the body.</summary>
    public MethodDefinition Method { get; }

    public Instruction[] Instructions { get; }

    public ExceptionHandler[] Handlers { get; }

    public int Length => Instructions.Length;

    public MethodSymbols Symbols => field ??= new MethodSymbols(this);

    public EvaluationStack Stack => field ??= new EvaluationStack(this);

    public ControlFlow Flow => field ??= new ControlFlow(this);

    public Expressions Expressions => field ??= new Expressions(this);

    public List<StoreInstruction> Stores => field ??= StoreFinder.Find(this);

    public ILookup<int, StoreInstruction> StoresByIndex => field ??= Stores.ToLookup(static store => store.Index);

    public Instruction this[int index] => Instructions[index];

    /// <param name="instruction">Null for the end of the body.</param>
    public int IndexOf(Instruction? instruction) => instruction is null ? Length : _indexes[instruction];

    public bool IsBetween(int index, Instruction start, Instruction? end) =>
        index >= IndexOf(start) && index < IndexOf(end);

    public IEnumerable<int> TargetsOf(int index) => this[index].Targets().Select(IndexOf);

    public bool FallsThrough(int index) => this[index].FallsThrough();

    public bool IsHandlerStart(int index) =>
        Array.Exists(Handlers, each => each.HandlerStart == this[index] || each.FilterStart == this[index]);

    public bool IsInFilter(int index) =>
        Array.Exists(Handlers, each => each.FilterStart is { } start && IsBetween(index, start, each.HandlerStart));

    /// <summary>Whether it calls a state machine's builder or promise, or was put in by [Traced].</summary>
    public bool IsPlumbing(int index) => this[index].Operand is MethodReference { DeclaringType: var type }
        && (type.Namespace == TargetRuntime.Program.Assembly
            || (Machine is not null && type.Name.Contains("MethodBuilder", StringComparison.Ordinal))
            || (Machine is not null && type.Name == "ManualResetValueTaskSourceCore`1"));
}

namespace DebugTree.Weaver;

/// <summary>Whom rewritten code calls. An assembly with <c>[Traced]</c> can be rewritten again for a run, so each has names of its own.</summary>
/// <param name="Assembly">Where the runtime's types are asked for.</param>
/// <param name="FieldsClass">The start of the names of the classes that have a field for each method.</param>
/// <param name="CallField">A state machine's new field. Debuggers take a name of this form for the compiler's, and hide it.</param>
internal sealed record Recipient(string Assembly, string FieldsClass, string CallField)
{
    public static Recipient Program { get; } = new("DebugTree.Tracing", "<DebugTree>Methods", "<>x__call");

    public static Recipient Run { get; } = new("DebugTree.Agent", "<DebugTree>RunMethods", "<>x__runCall");
}

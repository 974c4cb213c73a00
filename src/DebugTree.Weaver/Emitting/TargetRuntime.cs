namespace DebugTree.Weaver;

/// <summary>
/// The assembly that rewritten code calls. An assembly with <c>[Traced]</c> can be rewritten again for a run, so each
/// runtime has its own names for what is generated.
/// </summary>
/// <param name="Assembly">The assembly that the runtime's types are referenced from.</param>
/// <param name="FieldsClass">The start of the names of the classes that have a field for each method.</param>
/// <param name="CallField">A state machine's new field. Debuggers hide a name of this form.</param>
internal sealed record TargetRuntime(string Assembly, string FieldsClass, string CallField)
{
    public static TargetRuntime Program { get; } = new("DebugTree.Tracing", "<DebugTree>Methods", "<>x__call")
    {
        TypeNames = ("TracedMethod", "TracedCall", "Enumeration"),
    };

    public static TargetRuntime Run { get; } = new("DebugTree.Agent", "<DebugTree>RunMethods", "<>x__runCall")
    {
        TypeNames = ("RecordedMethod", "RecordedCall", "RecordedEnumeration"),
    };

    /// <summary>Both runtimes' types have the same members, and are in a namespace named as the assembly is.</summary>
    public (string Method, string Call, string Enumeration) TypeNames { get; private init; }
}

namespace DebugTree;

/// <summary>
/// Makes each call a branch of <see cref="Tree.Current"/>, with its arguments and its result. On a type or an assembly
/// it covers nested types, lambdas and local functions, but not accessors, parameterless constructors or generated
/// members.
/// </summary>
[AttributeUsage(
    AttributeTargets.Method | AttributeTargets.Constructor
    | AttributeTargets.Class | AttributeTargets.Struct | AttributeTargets.Interface
    | AttributeTargets.Assembly,
    Inherited = false)]
public sealed class TracedAttribute : Attribute
{
    /// <summary>Whether a call shows the fields of <c>this</c> that it changed, with their earlier values.</summary>
    public bool Fields { get; set; }

    /// <summary>Whether a call shows each statement as it ran, with what it assigned.</summary>
    public bool Lines { get; set; }

    /// <summary>
    /// How much of each value is shown, from 1, the default, to 10. At N there are N times as many items, members and
    /// characters, and N + 1 levels.
    /// </summary>
    public int Detail { get; set; } = Tracing.DetailLevels.Least;

    /// <summary>The fields and auto-properties of <c>this</c> that each label shows after its arguments.</summary>
    public string[] This { get; set; } = [];
}

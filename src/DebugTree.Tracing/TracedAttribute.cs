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
public sealed class TracedAttribute : Attribute;

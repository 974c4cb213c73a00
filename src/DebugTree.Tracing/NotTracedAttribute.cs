namespace DebugTree;

/// <summary>Leaves out a type, or a method with its lambdas and local functions, or hides a parameter or a result.</summary>
[AttributeUsage(
    AttributeTargets.Method | AttributeTargets.Constructor | AttributeTargets.Class | AttributeTargets.Struct | AttributeTargets.Interface
    | AttributeTargets.Parameter | AttributeTargets.ReturnValue,
    Inherited = false)]
public sealed class NotTracedAttribute : Attribute;

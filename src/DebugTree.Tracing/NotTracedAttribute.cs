namespace DebugTree;

/// <summary>
/// Leaves out a type, or a method or a property with its lambdas and local functions. Hides the value of a parameter,
/// a result, a property or a field, and all but the name of a type.
/// </summary>
[AttributeUsage(
    AttributeTargets.Method | AttributeTargets.Constructor
    | AttributeTargets.Class | AttributeTargets.Struct | AttributeTargets.Interface
    | AttributeTargets.Parameter | AttributeTargets.ReturnValue | AttributeTargets.Property | AttributeTargets.Field,
    Inherited = false)]
public sealed class NotTracedAttribute : Attribute;

namespace DebugTree;

/// <summary>The rewriter knows it by its name, so the sample needs no reference.</summary>
[AttributeUsage(AttributeTargets.ReturnValue)]
internal sealed class NotTracedAttribute : Attribute;

#if NET8_0
namespace System.Runtime.CompilerServices;

/// <summary>Part of .NET from version 9. It keeps <c>AddNode(new("a"))</c> compiling beside the overload that takes a list.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class OverloadResolutionPriorityAttribute(int priority) : Attribute
{
    public int Priority => priority;
}
#endif

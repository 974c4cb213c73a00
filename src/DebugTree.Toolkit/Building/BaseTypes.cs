using DebugTree.Values;

namespace DebugTree.Toolkit;

/// <summary>What a type derives from.</summary>
internal static class BaseTypes
{
    /// <summary>The base type, then the interfaces that the type does not already inherit.</summary>
    public static IEnumerable<Type> Direct(Type type)
    {
        var interfaces = type.GetInterfaces();
        var ofInterfaces = interfaces.SelectMany(static each => each.GetInterfaces());
        var ofBaseType = type.BaseType?.GetInterfaces() ?? [];
        var added = interfaces.Except(ofInterfaces).Except(ofBaseType).OrderBy(TypeNames.Of, StringComparer.Ordinal);
        return type.BaseType is { } baseType ? added.Prepend(baseType) : added;
    }
}

using DebugTree.Values;

namespace DebugTree.Toolkit;

internal static class BaseTypes
{
    /// <summary>The base type, then the interfaces that the type does not already inherit.</summary>
    public static IEnumerable<Type> Direct(Type type)
    {
        var interfaces = type.GetInterfaces();
        var inherited = interfaces.SelectMany(static each => each.GetInterfaces()).Concat(type.BaseType?.GetInterfaces() ?? []);
        return new[] { type.BaseType }.OfType<Type>().Concat(interfaces.Except(inherited).OrderBy(TypeNames.Of, StringComparer.Ordinal));
    }
}

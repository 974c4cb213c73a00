namespace DebugTree.Toolkit;

internal static class TypeNames
{
    /// <summary>A short name, as in <c>List&lt;Int32&gt;</c>.</summary>
    public static string Of(Type type) =>
        type.IsArray ? $"{Of(type.GetElementType()!)}[{new string(',', type.GetArrayRank() - 1)}]"
        : type.Name.StartsWith("<>f__AnonymousType", StringComparison.Ordinal) ? "(anonymous)"
        : type.Name.Split('`') is [var name, _] ? $"{name}<{string.Join(", ", type.GetGenericArguments().Select(Of))}>"
        : type.Name;

    /// <summary>The base type, then the interfaces that the type does not already inherit.</summary>
    public static IEnumerable<Type> DirectBases(Type type)
    {
        var interfaces = type.GetInterfaces();
        var inherited = interfaces.SelectMany(static each => each.GetInterfaces()).Concat(type.BaseType?.GetInterfaces() ?? []);
        return new[] { type.BaseType }.OfType<Type>().Concat(interfaces.Except(inherited).OrderBy(Of, StringComparer.Ordinal));
    }
}

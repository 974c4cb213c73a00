namespace DebugTree.Values;

internal static class TypeNames
{
    /// <summary>A short name, as in <c>List&lt;Int32&gt;</c>.</summary>
    public static string Of(Type type)
    {
        if (type.IsArray)
            return $"{Of(type.GetElementType()!)}[{new string(',', type.GetArrayRank() - 1)}]";
        if (type.Name.StartsWith("<>f__AnonymousType", StringComparison.Ordinal))
            return "(anonymous)";
        return type.Name.Split('`') is [var name, _] ? $"{name}<{string.Join(", ", type.GetGenericArguments().Select(Of))}>" : type.Name;
    }
}

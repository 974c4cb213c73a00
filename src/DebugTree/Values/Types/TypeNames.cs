namespace DebugTree.Values;

/// <summary>Names types without their namespaces.</summary>
internal static class TypeNames
{
    /// <summary>A short name, as in <c>List&lt;Int32&gt;</c>.</summary>
    public static string Of(Type type)
    {
        if (type.IsArray)
            return $"{Of(type.GetElementType()!)}[{new string(',', type.GetArrayRank() - 1)}]";
        if (type.Name.Length == 0)
            return "delegate*";
        if (type.Name.StartsWith("<>f__AnonymousType", StringComparison.Ordinal))
            return "(anonymous)";
        if (type.Name.Split('`') is not [var name, _])
            return type.Name;

        var arguments = string.Join(", ", type.GetGenericArguments().Select(Of));
        return $"{name}<{arguments}>";
    }
}

namespace DebugTree.Values;

/// <summary>Names a value's type as the source would, where its class is generated or internal.</summary>
[System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
    "Trimming", "IL2070", Justification = "Without the interface, the class is named.")]
internal static class ShownTypes
{
    // The most telling first.
    private static readonly string[] SequenceInterfaces =
    [
        "IGrouping`2", "ILookup`2", "IQueryable`1", "IAsyncEnumerable`1", "IEnumerable`1",
        "IAsyncEnumerator`1", "IEnumerator`1", "IEnumerable", "IEnumerator",
    ];

    public static string NameOf(Type type) => TypeNames.Of(TaskOf(type) ?? SequenceOf(type) ?? type);

    /// <summary>The interface by which an iterator or a query is known; null for any other type.</summary>
    public static Type? SequenceOf(Type type)
    {
        var isLinqs = type.Namespace == "System.Linq" && !type.IsVisible;
        if (type.IsArray || !(IsGenerated(type) || isLinqs))
            return null;

        var interfaces = type.GetInterfaces();
        return SequenceInterfaces.SelectMany(name => interfaces.Where(each => each.Name == name)).FirstOrDefault();
    }

    // C#'s iterators and collection expressions, and F#'s sequences, as in items@12.
    private static bool IsGenerated(Type type)
    {
        if (!type.IsNested)
            return TypeShape.IsCompilerCollection(type);
        return type.Name[0] == '<' || type.Name.Contains('@');
    }

    private static Type? TaskOf(Type type)
    {
        if (!typeof(Task).IsAssignableFrom(type))
            return null;

        var generic = TypeShape.Lineage(type).FirstOrDefault(static each => each.Name == "Task`1");
        return generic is null || generic.GetGenericArguments()[0].Name == "VoidTaskResult" ? typeof(Task) : generic;
    }
}

namespace DebugTree.Values;

/// <summary>
/// The framework's small structs that are neither scalars nor made of public fields. Known by name, so no assembly is
/// loaded for them.
/// </summary>
internal static class FrameworkStructs
{
    public static bool MayInclude(Type type) =>
        type.IsValueType && (type.Namespace, type.Name) is ("System", "Range" or "Index") or ("System.Drawing", _);

    /// <returns>Null for any other value, and where trimming has removed its properties.</returns>
    public static string? TextOf(object value, Type type) => (type.Namespace, type.Name) switch
    {
        ("System", "Range" or "Index") when type.Assembly == typeof(object).Assembly => value.ToString(),
        ("System.Drawing", "Point" or "PointF") => WithProperties(value, "X", "Y"),
        ("System.Drawing", "Size" or "SizeF") => WithProperties(value, "Width", "Height"),
        ("System.Drawing", "Rectangle" or "RectangleF") => WithProperties(value, "X", "Y", "Width", "Height"),
        _ => null,
    };

    // Their own text is in the current culture.
    private static string? WithProperties(object value, params string[] names)
    {
        var parts = new List<string>();
        foreach (var name in names)
        {
            if (MemberReader.Get(value, name) is not { } number)
                return null;
            parts.Add($"{name} = {Scalars.TextOf(number, FormatMode.Traced)}");
        }

        return $"{value.GetType().Name} {{ {string.Join(", ", parts)} }}";
    }
}

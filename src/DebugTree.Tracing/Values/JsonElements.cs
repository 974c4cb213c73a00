using System.Collections;
using DebugTree.Values;

namespace DebugTree.Tracing;

/// <summary>Reads a <c>JsonElement</c> a part at a time, since its whole text may be huge.</summary>
#if NET
[System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
    "Trimming", "IL2075", Justification = "Without a member, only the type is shown.")]
#endif
internal static class JsonElements
{
    /// <summary>The name of its <c>JsonValueKind</c>. Any other value, and one whose document is disposed, has none.</summary>
    public static string? KindOf(object value)
    {
        var type = value.GetType();
        if (type.FullName != "System.Text.Json.JsonElement" || type.GetProperty("ValueKind") is not { } kind)
            return null;
        return (Members.Read(kind, value) as Enum)?.ToString();
    }

    /// <summary>Null for an object or an array.</summary>
    public static string? TextOf(object value) => KindOf(value) switch
    {
        "String" => Literals.Quoted(value.ToString().AsSpan()),
        "Number" => Literals.Cut(value.ToString()!),
        "True" => "true",
        "False" => "false",
        "Null" => "null",
        _ => null,
    };

    public static IEnumerable<object?>? ItemsOf(object array) => Enumerate(array, "EnumerateArray");

    public static IEnumerable<KeyValuePair<object?, object?>>? PropertiesOf(object owner) =>
        Enumerate(owner, "EnumerateObject")?.Select(PairOf);

    private static KeyValuePair<object?, object?> PairOf(object? property) =>
        new(Members.Get(property!, "Name"), Members.Get(property!, "Value"));

    private static IEnumerable<object?>? Enumerate(object element, string method) =>
        (element.GetType().GetMethod(method)?.Invoke(element, null) as IEnumerable)?.Cast<object?>();
}

using System.Collections;
using System.Reflection;
using System.Text;

namespace DebugTree.Values;

/// <summary>Reads a <c>JsonElement</c> in parts, since its text or one of its strings may be huge.</summary>
[System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
    "Trimming", "IL2075", Justification = "A missing member has a fallback.")]
internal static class JsonElementReader
{
    // An escape such as \u00e9 is the longest form of a character.
    private const int MaxBytesOfCharacter = 6;

    /// <summary>A document's root element. Any other value is given back.</summary>
    public static object RootOf(object value) =>
        value.GetType().Name == "JsonDocument" ? MemberReader.Get(value, "RootElement") ?? value : value;

    /// <summary>The name of its <c>JsonValueKind</c>; null for another value or a disposed document.</summary>
    public static string? KindOf(object value)
    {
        var type = value.GetType();
        if (type.FullName != "System.Text.Json.JsonElement" || type.GetProperty("ValueKind") is not { } kind)
            return null;
        if (FieldOf(FieldOf(value, "_parent"), "_utf8Json") is ReadOnlyMemory<byte> { IsEmpty: true })
            return null;
        return MemberReader.Read(kind, value) is Enum known && known.ToString() is not "Undefined" and var name
            ? name
            : null;
    }

    /// <summary>At least the first <paramref name="length"/> characters of its JSON.</summary>
    public static string StartOfJson(object element, int length) =>
        StartOfRawText(element, length, "GetRawValue", true) ?? element.ToString() ?? "";

    /// <summary>At least the first <paramref name="length"/> characters of a string.</summary>
    public static string StartOfString(object element, int length) =>
        StartOfQuoted(StartOfRawText(element, length, "GetRawValue", true)) ?? element.ToString() ?? "";

    public static IEnumerable<object?>? ItemsOf(object array) => Enumerate(array, "EnumerateArray");

    /// <summary>Its properties, with at least the first <paramref name="length"/> characters of each name.</summary>
    public static IEnumerable<KeyValuePair<object?, object?>>? PropertiesOf(object owner, int length) =>
        Enumerate(owner, "EnumerateObject")?.Select(property => PairOf(property!, length));

    /// <summary>The same for one <c>JsonProperty</c>; null if it is empty, or its document is disposed.</summary>
    public static KeyValuePair<object?, object?>? AsPair(object property, int length) =>
        MemberReader.Get(property, "Value") is { } value && KindOf(value) is not null ? PairOf(property, length) : null;

    // No public member gives a part of an element's text before .NET 9, so this calls a private method of its
    // document. Null if that is not there.
    private static string? StartOfRawText(object element, int length, string method, params object[] moreArguments)
    {
        var document = FieldOf(element, "_parent");
        var getRaw = document?.GetType().GetMethod(method, BindingFlags.Instance | BindingFlags.NonPublic);
        if (getRaw?.GetParameters().Length != 1 + moreArguments.Length || FieldOf(element, "_idx") is not int index)
            return null;
        if (getRaw.Invoke(document, [index, .. moreArguments]) is not ReadOnlyMemory<byte> utf8)
            return null;

        var start = utf8.Slice(0, Math.Min(utf8.Length, length * MaxBytesOfCharacter));
        return Encoding.UTF8.GetString(start.ToArray());
    }

    private static string? StartOfQuoted(string? json) =>
        ValueEnds.Quoted(json.AsSpan(), 0, isJson: true) is { } inside
            ? Unescape(json!.Substring(inside.Start, inside.End - inside.Start))
            : null;

    private static string Unescape(string raw)
    {
        if (!raw.Contains('\\'))
            return raw;

        var text = new StringBuilder(raw.Length);
        for (var at = 0; at < raw.Length; at++)
        {
            var isCode = raw.AsSpan().Has(at, "\\u");
            if (raw[at] != '\\')
            {
                text.Append(raw[at]);
            }
            else if (isCode && at + MaxBytesOfCharacter <= raw.Length)
            {
                text.Append((char)Convert.ToInt32(raw.Substring(at + 2, 4), 16));
                at += MaxBytesOfCharacter - 1;
            }
            else if (++at < raw.Length)
            {
                text.Append("bfnrt".IndexOf(raw[at]) is >= 0 and var index ? "\b\f\n\r\t"[index] : raw[at]);
            }
        }

        return text.ToString();
    }

    private static object? FieldOf(object? owner, string name) =>
        owner is null ? null : MemberReader.FindField(owner.GetType(), name)?.GetValue(owner);

    private static KeyValuePair<object?, object?> PairOf(object property, int length)
    {
        var value = MemberReader.Get(property, "Value");
        var name = value is null ? null : StartOfQuoted(StartOfRawText(value, length, "GetPropertyRawValue"));
        return new(name ?? MemberReader.Get(property, "Name"), value);
    }

    private static IEnumerable<object?>? Enumerate(object element, string method) =>
        (element.GetType().GetMethod(method)?.Invoke(element, null) as IEnumerable)?.Cast<object?>();
}

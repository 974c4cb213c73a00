using System.Reflection;

namespace DebugTree.Values;

/// <summary>What is shown in place of the framework's types that are all text, or that wrap another value.</summary>
internal static class Substitutes
{
    // More than the longest text that is kept, with what masking reads past it.
    private const int MaxCopiedLength = 2 * TextMasking.Lookahead;
    private const int MaxCopiedMembers = 200;

    /// <returns>Null for any other type. See <see cref="FrameworkView.Substitute"/>.</returns>
    public static Func<object, object?>? For(Type type) => TypeShape.NameOf(type) switch
    {
        "System.Index" or "System.Range" or "System.Net.Http.HttpMethod" or "System.Reflection.Emit.OpCode"
            or "System.Diagnostics.ActivityTraceId" or "System.Diagnostics.ActivitySpanId"
            or "System.Net.NetworkInformation.PhysicalAddress" or "System.Runtime.InteropServices.OSPlatform"
            or "System.Xml.Linq.XName" or "System.Xml.Linq.XNamespace" =>
            static value => FrameworkViews.Text(value.ToString()),
        "System.Numerics.Vector`1" or "System.Runtime.Intrinsics.Vector64`1" or "System.Runtime.Intrinsics.Vector128`1"
            or "System.Runtime.Intrinsics.Vector256`1" or "System.Runtime.Intrinsics.Vector512`1"
            when IsOfNumbers(type) =>
            static vector => FrameworkViews.Text(Scalars.TextOf(vector, FormatMode.Traced)),
        "System.Dynamic.ExpandoObject" => OfExpando,
        "System.Text.Rune" => static rune => new CapturedValue(CapturedKind.Character, rune.ToString()!),
        "System.Threading.CancellationToken" => static token => FrameworkViews.Text(TextOf((CancellationToken)token)),
        "System.IO.MemoryStream" => static stream => OfStream((Stream)stream),
        "System.Security.Claims.Claim" => static claim => new Claim(Text(claim, "Type"), Text(claim, "Value")),
        "System.Text.RegularExpressions.Match" => OfMatch,
        "System.Text.RegularExpressions.Group" => OfGroup,
        "System.Text.RegularExpressions.Capture" => static capture => TextOfCapture(capture),
        "System.Xml.Linq.XAttribute" => static attribute => new XAttribute(NameOf(attribute), Text(attribute, "Value")),
        "System.Xml.Linq.XElement" => OfElement,
        "System.Text.Json.JsonProperty" => static property => JsonElementReader.AsPair(property, MaxCopiedLength),

        // A node's own members would create its children.
        "System.Text.Json.Nodes.JsonObject" => OfJsonObject,
        "System.Text.Json.Nodes.JsonArray" => static node => Field(node, "_list") ?? Field(node, "_jsonElement"),
        "System.Text.Json.Nodes.JsonValue`1" => static node => Field(node, "Value"),
        "System.Collections.Specialized.StringCollection" => static strings => Field(strings, "data"),
        "System.Collections.Specialized.StringDictionary" => static strings => Field(strings, "contents"),
        "Microsoft.Extensions.Primitives.StringValues" =>
            static texts => Field(texts, "_values") ?? Array.Empty<string>(),
        "Microsoft.Extensions.Primitives.StringSegment" => OfSegment,
        _ => null,
    };

    public static string TextOf(CancellationToken token)
    {
        if (!token.CanBeCanceled)
            return "CancellationToken.None";
        return token.IsCancellationRequested ? "CancellationToken (canceled)" : "CancellationToken (not canceled)";
    }

    // A vector of any other type throws.
    private static bool IsOfNumbers(Type vector) =>
        vector.GenericTypeArguments is [{ IsPrimitive: true } item] && item != typeof(bool) && item != typeof(char);

    // Its enumerator throws if another thread changes it.
    private static Dictionary<string, object?>? OfExpando(object expando)
    {
        if (Field(expando, "_data") is not { } data || Field(data, "Class") is not { } layout)
            return null;
        if (Field(layout, "_keys") is not string[] { Length: <= MaxCopiedMembers } keys)
            return null;
        if (Field(data, "_dataArray") is not object?[] values || RemovedMarkOf(expando) is not { } removed)
            return null;

        return keys.Zip(values, static (key, value) => (Key: key, Value: value))
            .Where(member => member.Value != removed)
            .ToDictionary(static member => member.Key, static member => member.Value);
    }

    [System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
        "Trimming", "IL2075", Justification = "Without it, only the type is shown.")]
    private static object? RemovedMarkOf(object expando) =>
        expando.GetType().GetField("Uninitialized", BindingFlags.Static | BindingFlags.NonPublic)?.GetValue(null);

    // A closed stream throws when it is asked for its length.
    private static MemoryStream? OfStream(Stream stream) =>
        stream.CanSeek ? new MemoryStream(stream.Length, stream.Position) : null;

    // Before .NET 9 the dictionary is a type of its own, around a list.
    private static object? OfJsonObject(object node) =>
        Field(node, "_dictionary") is { } map ? Field(map, "_propertyList") ?? map : Field(node, "_jsonElement");

    private static object? OfMatch(object match)
    {
        if (MemberReader.Get(match, "Success") is false)
            return FrameworkViews.Text("Match { Success = False }");
        return TextOfCapture(match) is { } text ? new Match(text, (int)MemberReader.Get(match, "Index")!) : null;
    }

    private static object? OfGroup(object group)
    {
        if (MemberReader.Get(group, "Success") is false)
            return FrameworkViews.Text("Group { Success = False }");
        return TextOfCapture(group) is { } text ? new Group(Text(group, "Name"), text) : null;
    }

    // Value would copy all of it.
    private static string? TextOfCapture(object capture) =>
        Part(Field(capture, "<Text>k__BackingField"), MemberReader.Get(capture, "Index"), capture);

    private static string? OfSegment(object segment) =>
        Part(MemberReader.Get(segment, "Buffer"), MemberReader.Get(segment, "Offset"), segment);

    private static string? Part(object? whole, object? start, object owner) =>
        (whole, start, MemberReader.Get(owner, "Length")) is (string text, int offset, int length)
            ? text.Substring(offset, Math.Min(length, MaxCopiedLength))
            : null;

    // Value would join the text of all its descendants.
    private static object OfElement(object element) =>
        Field(element, "content") is string text
            ? new XElement(NameOf(element), text)
            : FrameworkViews.Text($"XElement {{ Name = \"{NameOf(element)}\", ... }}")!;

    private static string? NameOf(object node) =>
        MemberReader.Get(node, "Name") is { } name ? Text(name, "LocalName") : null;

    private static string? Text(object owner, string property) => MemberReader.Get(owner, property) as string;

    private static object? Field(object owner, string name) => TypeShape.Lineage(owner.GetType())
        .Select(type => MemberReader.FindField(type, name))
        .FirstOrDefault(static field => field is not null)
        ?.GetValue(owner);

    // Each is shown as any record is, so a name that names a secret masks the value beside it.
    private sealed record Claim(string? TypeName, string? Value);

    private sealed record Group(string? Name, string Value);

    private sealed record Match(string Value, int Index);

    private sealed record MemoryStream(long Length, long Position);

    private sealed record XAttribute(string? Name, string? Value);

    private sealed record XElement(string? Name, string Value);
}

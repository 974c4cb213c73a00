using DebugTree.Recording;
using DebugTree.Values;
using Property = System.Collections.Generic.KeyValuePair<string, object?>;

namespace DebugTree.Adapters;

/// <summary>Masks the route values that are named like secrets. Their names are known only after routing.</summary>
internal static class RouteValues
{
    public const string PathProperty = "RequestPath";

    public static bool IsSecret(Property value) =>
        value.Value is string { Length: > 0 } && Masking.HidesInUrl(value.Key);

    /// <summary>Masks a value in a request's label and path, and wherever it recurs in that tree.</summary>
    public static void Mask(TreeBuilder tree, Branch request, string value)
    {
        var label = Without(value, request.Label.Span.ToString());
        var properties = new List<Property>();
        foreach (var packed in request.Data is { } data ? data.Properties : [])
        {
            var property = packed.Unpack();
            if (property is { Key: PathProperty, Value: string path })
                property = new Property(PathProperty, Without(value, path));
            properties.Add(property);
        }

        FollowedSecrets.Follow(value.AsSpan());
        var details = new NodeDetails { Properties = properties };
        tree.Relabel(request, label, NodeData.From(details, new SecretScope(request)));
    }

    /// <summary>Masks a value in a text, which has the path with its escapes. The value has none.</summary>
    public static string Without(string value, string text)
    {
        for (var at = text.IndexOf('/') + 1; at < text.Length; at++)
        {
            var end = char.IsLetterOrDigit(text.AsSpan().At(at - 1)) ? -1 : EndOf(value, text, at);
            if (end < 0 || char.IsLetterOrDigit(text.AsSpan().At(end)))
                continue;

            // Serilog gives each later event the path again, with its escapes.
            FollowedSecrets.Follow(text.AsSpan(at, end - at));
            text = text.Remove(at, end - at).Insert(at, ValueText.Masked);
        }

        return text;
    }

    /// <returns>The end of the value, if it starts at that place with or without escapes; otherwise -1.</returns>
    private static int EndOf(string value, string text, int at)
    {
        for (var i = 0; i < value.Length; i++)
        {
            var character = value.Substring(i, char.IsSurrogatePair(value, i) ? 2 : 1);
            var written = text.AsSpan().Has(at, character) ? character : Uri.EscapeDataString(character);
            if (!text.AsSpan().HasInAnyCase(at, written))
                return -1;

            at += written.Length;
            i += character.Length - 1;
        }

        return at;
    }
}

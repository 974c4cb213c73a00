using System.Globalization;
using System.Text.RegularExpressions;
using DebugTree.Values;
using Property = System.Collections.Generic.KeyValuePair<string, object?>;

namespace DebugTree.Adapters;

/// <summary>Renders a scope's template as Microsoft.Extensions.Logging would, but safely and masked.</summary>
internal static class ScopeTemplate
{
    private static readonly Regex Piece =
        new(@"\{\{|\}\}|\{(?<name>[^{}:,]+)(?:,(?<width>-?[0-9]{1,4}))?(?::(?<format>[^{}]*))?\}");

    public static string Render(string template, Property[] values) => Piece.Replace(template, piece =>
    {
        if (!piece.Groups["name"].Success)
            return piece.Value.Remove(1);
        if (Array.Find(values, value => value.Key == piece.Groups["name"].Value) is not { Key: not null } found)
            return piece.Value;

        var text = TextOf(found.Value, piece.Groups["format"].Success ? piece.Groups["format"].Value : null);
        var width = piece.Groups["width"].Success
            ? int.Parse(piece.Groups["width"].Value, CultureInfo.InvariantCulture)
            : 0;
        return width < 0 ? text.PadRight(-width) : text.PadLeft(width);
    });

    private static string TextOf(object? value, string? format)
    {
        if (value is null)
            return "(null)";
        if (format is not null && value is IFormattable formattable)
            return formattable.ToString(format, CultureInfo.InvariantCulture);

        return TypeShape.Of(value).Kind switch
        {
            ValueKind.Collection => string.Join(", ", CollectionReader.Enumerate(value).Select(TextOfItem)),
            ValueKind.Dictionary => ValueText.Of(value),
            _ => ValueText.Of(value, FormatMode.Interpolated),
        };
    }

    private static string TextOfItem(object? item) => ValueText.Of(item ?? "(null)", FormatMode.Interpolated);
}

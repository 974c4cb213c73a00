using System.Globalization;
using System.Text.RegularExpressions;

namespace DebugTree.Logs;

/// <summary>
/// Makes a log record's message as <c>ILogger</c> would. Unless IncludeFormattedMessage is set, .NET sends the message
/// template as the body, and its values as attributes.
/// </summary>
internal static partial class OtlpMessage
{
    /// <summary>Holds the template where the body is formatted already.</summary>
    public const string TemplateAttribute = "{OriginalFormat}";

    // This is the SDK's default limit on attributes. It also keeps the search linear.
    private const int MaxSearched = 128;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static string Render(string body, List<KeyValuePair<string, object?>> attributes)
    {
        if (attributes.Text(TemplateAttribute) is { } template && template != body)
            return body;

        // A body with no hole to fill is no template, and its doubled braces may be JSON's.
        var hasValues = Token().Matches(body).Any(token => IndexOf(token, attributes) >= 0);
        return hasValues ? Token().Replace(body, token => Render(token, attributes)) : body;
    }

    private static int IndexOf(Match token, List<KeyValuePair<string, object?>> attributes)
    {
        if (token.Groups["name"] is not { Success: true } name)
            return -1;

        var searched = Math.Min(attributes.Count, MaxSearched);
        return attributes.FindIndex(0, searched, pair => name.ValueSpan.SequenceEqual(pair.Key.TrimStart('@')));
    }

    private static string Render(Match token, List<KeyValuePair<string, object?>> attributes)
    {
        if (token.Value is "{{" or "}}")
            return token.Value[..1];

        var index = IndexOf(token, attributes);
        if (index < 0)
            return token.Value;

        var value = attributes[index].Value;
        var formatted = token.Groups["format"] is { Success: true } format
            ? HoleFormat.Apply(Restore(value), format.Value)
            : null;
        var width = token.Groups["width"] is { Success: true } digits ? int.Parse(digits.Value, Invariant) : 0;
        return HoleFormat.Pad(formatted ?? Convert.ToString(value ?? "(null)", Invariant)!, width);
    }

    // The exporter sends a decimal or a time as its text in the invariant culture.
    private static object? Restore(object? value)
    {
        const string DateFormat = "MM/dd/yyyy HH:mm:ss";
        if (value is not string text)
            return value;
        if (decimal.TryParse(text, NumberStyles.Float, Invariant, out var number))
            return number;
        if (DateTime.TryParseExact(text, DateFormat, Invariant, DateTimeStyles.None, out var time))
            return time;
        if (DateTimeOffset.TryParseExact(text, DateFormat + " zzz", Invariant, DateTimeStyles.None, out var moment))
            return moment;
        return TimeSpan.TryParseExact(text, "c", Invariant, out var span) ? span : text;
    }

    [GeneratedRegex(@"\{\{|\}\}|\{(?>@*(?<name>[^{}:,]*)(?:, *(?<width>-?[0-9]{1,9}))?(?::(?<format>[^{}]*))?)\}")]
    private static partial Regex Token();
}

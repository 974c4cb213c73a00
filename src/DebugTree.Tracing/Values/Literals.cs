using System.Globalization;
using System.Text;
using DebugTree.Values;

namespace DebugTree.Tracing;

/// <summary>Strings and other scalars, much as C# writes them, on one line.</summary>
internal static class Literals
{
    public const int MaxLength = 80;

    public static string Quoted(ReadOnlySpan<char> text, char quote = '"')
    {
        var length = Math.Min(text.Length, MaxLength);
        if (length < text.Length && char.IsHighSurrogate(text[length - 1]))
            length--;

        var quoted = new StringBuilder(length + 5).Append(quote);
        foreach (var character in text.Slice(0, length))
            AppendEscaped(quoted, character, quote);
        return quoted.Append(quote).Append(length < text.Length ? "..." : "").ToString();
    }

    public static string OfScalar(object value) => value switch
    {
        char character => Quoted([character], '\''),
        StringBuilder builder => Quoted(builder.ToString(0, Math.Min(builder.Length, MaxLength + 1)).AsSpan()),
        Type type => TypeNames.Of(type),
        Uri address => Cut(WithoutSecrets(address)),

        // A comma would read as the next argument.
        Enum flags => Cut(flags.ToString().Replace(", ", " | ")),
        _ => Cut(Scalars.TextOf(value, Manner.Chosen)),
    };

    private static string Cut(string text) => text.Length <= MaxLength ? text : text.Remove(MaxLength) + "...";

    // A user's name, a password and a query are where an address has them.
    private static string WithoutSecrets(Uri address)
    {
        if (!Masking.IsEnabled)
            return address.ToString();

        var text = address.IsAbsoluteUri ? address.GetComponents(UriComponents.HttpRequestUrl, UriFormat.UriEscaped) : address.OriginalString;
        var query = text.IndexOf('?');
        return query < 0 ? text : text.Remove(query) + "?...";
    }

    private static void AppendEscaped(StringBuilder text, char character, char quote)
    {
        var escape = character switch
        {
            '\n' => "\\n",
            '\r' => "\\r",
            '\t' => "\\t",
            '\0' => "\\0",
            '\\' => "\\\\",
            _ when character == quote => $"\\{quote}",
            _ when char.IsControl(character) => "\\u" + ((int)character).ToString("x4", CultureInfo.InvariantCulture),
            _ => null,
        };
        if (escape is null)
            text.Append(character);
        else
            text.Append(escape);
    }
}

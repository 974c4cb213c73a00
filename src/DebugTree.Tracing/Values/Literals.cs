using System.Globalization;
using System.Numerics;
using System.Text;
using DebugTree.Values;

namespace DebugTree.Tracing;

/// <summary>Strings and other scalars, much as C# writes them, on one line.</summary>
internal static class Literals
{
    public const int MaxLength = 80;

    private static readonly char[] PathEnds = ['?', '#'];

    public static string Quoted(ReadOnlySpan<char> text, char quote = '"')
    {
        var isCut = text.Length > MaxLength;
        text = SecretsInText.Masked(isCut ? text.Slice(0, MaxLength + 1) : text);

        var length = Math.Min(text.Length, MaxLength);
        if (length < text.Length && char.IsHighSurrogate(text[length - 1]))
            length--;

        var quoted = new StringBuilder(length + 5).Append(quote);
        foreach (var character in text.Slice(0, length))
            AppendEscaped(quoted, character, quote);
        return quoted.Append(quote).Append(isCut || length < text.Length ? "..." : "").ToString();
    }

    public static string OfScalar(object value) => value switch
    {
        char character => Quoted([character], '\''),
        StringBuilder builder => Quoted(builder.ToString(0, Math.Min(builder.Length, MaxLength + 1)).AsSpan()),
        Type type => TypeNames.Of(type),
        Uri address => Cut(WithoutSecrets(address)),
        BigInteger number => OfBigInteger(number),

        // A comma would read as the next argument.
        Enum flags => Cut(flags.ToString().Replace(", ", " | ")),
        _ => Cut(Scalars.TextOf(value, Manner.Chosen)),
    };

    public static string Cut(string text) => text.Length <= MaxLength ? text : text.Remove(MaxLength) + "...";

    // The time that the digits take grows with the square of their number.
    private static string OfBigInteger(BigInteger number)
    {
        const int MaxDigits = 1000;
        var digits = number.IsZero ? 1 : (long)BigInteger.Log10(BigInteger.Abs(number)) + 1;
        if (digits > MaxDigits)
            return FormattableString.Invariant($"(about {digits} digits)");
        return Cut(Scalars.TextOf(number, Manner.Chosen));
    }

    // A user's name, a password, a query and a fragment are where an address has them.
    private static string WithoutSecrets(Uri address)
    {
        if (!Masking.IsEnabled)
            return address.ToString();

        var text = address.IsAbsoluteUri
            ? address.GetComponents(UriComponents.HttpRequestUrl, UriFormat.UriEscaped)
            : address.OriginalString;
        var end = text.IndexOfAny(PathEnds);
        return end < 0 ? text : text.Substring(0, end + 1) + "...";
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

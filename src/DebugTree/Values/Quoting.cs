using System.Globalization;
using System.Text;

namespace DebugTree.Values;

/// <summary>Writes text as a C# literal, on one line.</summary>
internal static class Quoting
{
    public static void Append(StringBuilder target, ReadOnlySpan<char> text, char quote)
    {
        target.Append(quote);
        foreach (var character in text)
        {
            if (EscapeOf(character, quote) is { } escape)
                target.Append(escape);
            else
                target.Append(character);
        }

        target.Append(quote);
    }

    private static string? EscapeOf(char character, char quote) => character switch
    {
        '\n' => "\\n",
        '\r' => "\\r",
        '\t' => "\\t",
        '\0' => "\\0",
        '\\' => "\\\\",
        _ when character == quote => quote == '"' ? "\\\"" : "\\'",
        _ when char.IsControl(character) => "\\u" + ((int)character).ToString("x4", CultureInfo.InvariantCulture),
        _ => null,
    };
}

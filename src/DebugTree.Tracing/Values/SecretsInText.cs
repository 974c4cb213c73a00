using DebugTree.Values;

namespace DebugTree.Tracing;

/// <summary>Finds the secrets in a string that may be a connection string or an address, whatever its parameter is called.</summary>
internal static class SecretsInText
{
    private const string AfterScheme = "://";

    public static ReadOnlySpan<char> Masked(ReadOnlySpan<char> text)
    {
        if (!Masking.IsEnabled || text.IndexOfAny('=', ':') < 0)
            return text;
        return WithoutSecretPairs(WithoutUser(text)).AsSpan();
    }

    private static ReadOnlySpan<char> WithoutUser(ReadOnlySpan<char> text)
    {
        var scheme = text.IndexOf(AfterScheme.AsSpan());
        if (scheme < 0)
            return text;

        var start = scheme + AfterScheme.Length;
        var rest = text.Slice(start);
        var authority = rest.Slice(0, EndOf(rest, "/?# "));
        var userLength = authority.LastIndexOf('@');

        // Where the cut of a long text may have taken the @ away, a colon is enough.
        var isCutShort = text.Length > Literals.MaxLength && authority.Length == rest.Length;
        if (userLength < 0 && isCutShort && authority.IndexOf(':') >= 0)
            userLength = authority.Length;
        if (userLength < 0)
            return text;

        return (text.Slice(0, start).ToString() + ValueText.Masked + rest.Slice(userLength).ToString()).AsSpan();
    }

    private static string WithoutSecretPairs(ReadOnlySpan<char> text)
    {
        var masked = "";
        for (var equals = text.IndexOf('='); equals >= 0; equals = text.IndexOf('='))
        {
            var nameStart = text.Slice(0, equals).LastIndexOfAny(";&?,\n".AsSpan()) + 1;
            var name = text.Slice(nameStart, equals - nameStart).ToString();
            var isInQuery = nameStart > 0 && text[nameStart - 1] is '?' or '&';
            masked += text.Slice(0, equals + 1).ToString();
            text = text.Slice(equals + 1);
            if (!IsSecret(name))
                continue;

            masked += ValueText.Masked;

            // A quoted value may hold the separator, so all the rest goes with it.
            var isQuoted = text.TrimStart() is ['"' or '\'' or '{', ..];
            if (isQuoted)
                return masked;

            var separators = isInQuery ? "&" : ";\n";
            text = text.Slice(EndOf(text, separators));
        }

        return masked + text.ToString();
    }

    // Among members, a plain "token" is mostly a lexer's or a cancellation's.
    private static bool IsSecret(string name) => Masking.Hides(name) || name.Equals("token", StringComparison.OrdinalIgnoreCase);

    private static int EndOf(ReadOnlySpan<char> text, string ends)
    {
        var end = text.IndexOfAny(ends.AsSpan());
        return end < 0 ? text.Length : end;
    }
}

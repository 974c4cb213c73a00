namespace DebugTree.Values;

/// <summary>The secrets that are known by their own form, with no name before them.</summary>
internal static class TokenShapes
{
    private const string AfterScheme = "://";
    private const string JwtStart = "eyJ";
    private const string Base64Url = "-_";

    // Each provider's prefix, and the fewest characters that follow it in a key.
    private static readonly (string Prefix, int Length)[] Providers =
    [
        ("sk-", 20), ("sk_live_", 16), ("sk_test_", 16), ("rk_live_", 16), ("whsec_", 16),
        ("ghp_", 20), ("gho_", 20), ("ghu_", 20), ("ghs_", 20), ("ghr_", 20), ("github_pat_", 20), ("glpat-", 20),
        ("xoxb-", 10), ("xoxp-", 10), ("xoxa-", 10), ("xoxr-", 10), ("xoxs-", 10), ("xapp-", 10),
        ("AKIA", 16), ("ASIA", 16), ("AIza", 30), ("GOCSPX-", 20), ("npm_", 30), ("pypi-", 50), ("oy2", 43),
        ("hf_", 30), ("SG.", 60),
    ];

    /// <summary>The trigrams that <see cref="At"/> needs. A private key is found by the name "key".</summary>
    public static IEnumerable<string> Trigrams()
    {
        yield return AfterScheme;
        yield return JwtStart;
        yield return "rer";
        yield return "sic";
        foreach (var (prefix, _) in Providers)
            yield return prefix;
    }

    public static SecretRange? At(ReadOnlySpan<char> text, int at) => text[at] switch
    {
        ':' when text.Has(at, AfterScheme) => UserOfUrl(text, at + AfterScheme.Length),
        'e' when text.Has(at, JwtStart) => Jwt(text, at),
        'r' or 'R' when IsScheme(text, at - 3, "Bearer ") => BearerToken(text, text.SkipSpaces(at + 3)),
        's' or 'S' when IsScheme(text, at - 2, "Basic ") => BasicCredentials(text, text.SkipSpaces(at + 3)),
        'K' when text.Has(at - 8, "PRIVATE KEY") => PrivateKey(text, at),
        _ => ProviderKey(text, at),
    };

    private static bool IsScheme(ReadOnlySpan<char> text, int start, string scheme) =>
        text.HasInAnyCase(start, scheme) && StartsWord(text, start);

    // An escape such as \n or %20 ends in a letter or a digit too.
    private static bool StartsWord(ReadOnlySpan<char> text, int at) =>
        !char.IsLetterOrDigit(text.At(at - 1)) || text.At(at - 2) == '\\' || text.At(at - 3) == '%';

    private static SecretRange? UserOfUrl(ReadOnlySpan<char> text, int start)
    {
        const string Ends = " \t\r\n\"<>";
        text = text.Near(start, TextMasking.Lookahead);
        var authority = text.Between(start, text.Until(start, "/?#" + Ends));
        var length = authority.LastIndexOf('@');

        // What follows the colon is no port, so it may be a password with an unescaped / ? or #.
        var colon = authority.IndexOf(':');
        if (length < 0 && colon >= 0 && authority[0] != '[' && !IsPort(authority.Slice(colon + 1)))
            length = text.Between(start, text.Until(start, Ends)).IndexOf('@');
        return length > 0 ? new SecretRange(start, start + length) : null;
    }

    private static bool IsPort(ReadOnlySpan<char> text)
    {
        if (text is ['{', .., '}'])
            return true;

        foreach (var character in text)
        {
            if (!char.IsDigit(character))
                return false;
        }

        return text.Length is > 0 and <= 5;
    }

    private static SecretRange? Jwt(ReadOnlySpan<char> text, int start)
    {
        const int MinHeaderLength = 12;
        var headerEnd = text.Near(start, TextMasking.Lookahead).SkipWord(start, Base64Url);
        if (headerEnd - start < MinHeaderLength)
            return null;

        // A header that holds a certificate goes on past all that is looked at.
        if (text.At(headerEnd) != '.' && headerEnd - start < TextMasking.Lookahead)
            return null;

        var end = WithoutFullStop(text, text.SkipWord(headerEnd, Base64Url + "."));
        return end > headerEnd || text.At(headerEnd) != '.' ? new SecretRange(start, end) : null;
    }

    private static SecretRange? BearerToken(ReadOnlySpan<char> text, int start)
    {
        var end = WithoutFullStop(text, text.SkipWord(start, "-._~+/|:%"));
        if (end - start < 4 || text.Between(start, end).TrimEnd(':').IsPlainWord())
            return null;

        // A challenge's parameter, as in: Bearer error_uri="…"
        if (text.Has(end, "=\"") && char.IsLetterOrDigit(text.At(end + 2)))
            return null;
        return new SecretRange(start, text.SkipWord(end, "="));
    }

    // They are "user:password" in base 64, which a word after "Basic" in a sentence does not decode to.
    private static SecretRange? BasicCredentials(ReadOnlySpan<char> text, int start)
    {
        const string Digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
        var hasColon = false;
        var bits = 0;
        var end = start;
        for (; Digits.IndexOf(text.At(end)) is >= 0 and var digit; end++)
        {
            bits = (bits << 6) | digit;
            var place = (end - start) % 4;
            var decoded = (byte)(bits >> (6 - (2 * place)));
            if (place > 0 && decoded < ' ')
                return null;
            hasColon |= place > 0 && decoded == ':';
        }

        end = text.SkipWord(end, "=");
        return hasColon && !text.Between(start, end).IsPlainWord() ? new SecretRange(start, end) : null;
    }

    private static SecretRange? PrivateKey(ReadOnlySpan<char> text, int key)
    {
        const string Dashes = "-----";
        var labelStart = text.SkipWordBack(key, " ", most: 40);
        var labelEnd = text.Near(key, 40).SkipWord(key, " ");
        if (!text.Has(labelStart, "BEGIN ") || !text.Has(labelEnd, Dashes))
            return null;

        var start = text.SkipWhiteSpace(labelEnd + Dashes.Length);
        var length = text.Slice(start).IndexOf((Dashes + "END").AsSpan());
        var body = length < 0 ? text.Slice(start) : text.Slice(start, length);
        return new SecretRange(start, start + body.TrimEnd().Length);
    }

    private static SecretRange? ProviderKey(ReadOnlySpan<char> text, int start)
    {
        if (!StartsWord(text, start))
            return null;

        foreach (var (prefix, length) in Providers)
        {
            if (prefix[0] != text[start] || !text.Has(start, prefix))
                continue;

            var body = start + prefix.Length;
            var others = prefix is "SG." ? Base64Url + "." : Base64Url;
            var near = text.Near(body, 200);
            var end = near.SkipWord(body, others);
            if (end - body >= length && LooksRandom(text.Between(body, end)))
                return new SecretRange(start, text.SkipWord(end, others));
        }

        return null;
    }

    // A name such as sk-folding-cube-container is made of short words.
    private static bool LooksRandom(ReadOnlySpan<char> body)
    {
        for (var start = 0; start < body.Length; start++)
        {
            var end = body.SkipWord(start);
            if (end - start >= 16 || (end - start >= 8 && !body.Between(start, end).IsPlainWord()))
                return true;
            start = end;
        }

        return false;
    }

    private static int WithoutFullStop(ReadOnlySpan<char> text, int end) => text.At(end - 1) == '.' ? end - 1 : end;
}

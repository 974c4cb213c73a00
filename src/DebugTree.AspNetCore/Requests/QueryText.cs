using DebugTree.Values;

namespace DebugTree.AspNetCore;

/// <summary>A query string that is fit to show.</summary>
internal static class QueryText
{
    /// <summary>What shows of a query that is empty or has its <c>?</c>.</summary>
    public static string Shown(string? query, RequestTreeOptions options)
    {
        if (!options.ShowQueryStrings || string.IsNullOrEmpty(query))
            return "";

        return TextMasking.Mask("?" + string.Join('&', query[1..].Split('&').Select(MaskedPair)));
    }

    // Here the text is known to be a query, so a name may be unescaped, and its value surely ends at the next &.
    private static string MaskedPair(string pair)
    {
        var equals = pair.IndexOf('=');
        if (equals < 0 || !Masking.HidesInUrl(Uri.UnescapeDataString(pair[..equals])))
            return pair;

        FollowedSecrets.Follow(pair.AsSpan(equals + 1));
        return pair[..(equals + 1)] + ValueText.Masked;
    }
}

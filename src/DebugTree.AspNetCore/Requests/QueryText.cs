using DebugTree.Values;

namespace DebugTree.AspNetCore;

/// <summary>A query string that is fit to show.</summary>
internal static class QueryText
{
    // Too common among members to be masked there, but in a URL or a header these nearly always let somebody in.
    private static readonly string[] SecretEndings = ["token", "key", "sig", "signature"];

    /// <param name="query">Empty, or with its <c>?</c>.</param>
    public static string Masked(string? query)
    {
        if (string.IsNullOrEmpty(query))
            return "";

        return "?" + string.Join('&', query[1..].Split('&').Select(MaskedPair));
    }

    public static bool IsSecret(string name) =>
        Masking.Hides(name)
        || (Masking.IsEnabled && Array.Exists(SecretEndings, ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase)));

    private static string MaskedPair(string pair)
    {
        var equals = pair.IndexOf('=');
        if (equals < 0 || !IsSecret(Uri.UnescapeDataString(pair[..equals])))
            return pair;

        return pair[..(equals + 1)] + ValueText.Masked;
    }
}

using DebugTree.Values;

namespace DebugTree.AspNetCore;

/// <summary>A query string that is fit to show.</summary>
internal static class QueryText
{
    // Too common among members to be masked there, but in a URL or a header these nearly always let somebody in.
    private static readonly string[] SecretEndings = ["token", "key", "sig", "signature"];

    /// <summary>What shows of a query that is empty or has its <c>?</c>.</summary>
    public static string Shown(string? query, RequestTreeOptions options)
    {
        if (!options.ShowQueryStrings || string.IsNullOrEmpty(query))
            return "";

        return "?" + string.Join('&', query[1..].Split('&').Select(MaskedPair));
    }

    public static bool IsSecret(string name) =>
        Masking.Hides(name)
        || (Masking.IsEnabled && Array.Exists(SecretEndings, ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase)));

    private static string MaskedPair(string pair)
    {
        var equals = pair.IndexOf('=');
        if (equals < 0)
            return pair;

        var isSecret = IsSecretParameter(Uri.UnescapeDataString(pair[..equals])) || HoldsSecret(pair[(equals + 1)..]);
        return isSecret ? pair[..(equals + 1)] + ValueText.Masked : pair;
    }

    // OAuth and Identity's links call their one-time secret just "code".
    private static bool IsSecretParameter(string name) =>
        IsSecret(name) || (Masking.IsEnabled && name.Equals("code", StringComparison.OrdinalIgnoreCase));

    // A value such as ReturnUrl's is a URL with a query of its own.
    private static bool HoldsSecret(string value)
    {
        var innerPairs = Uri.UnescapeDataString(value).Split('?', '&').Skip(1);
        return innerPairs.Any(static pair => IsSecretParameter(pair.Split('=')[0]));
    }
}

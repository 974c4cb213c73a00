using DebugTree.Values;

namespace DebugTree.Tracing;

/// <summary>Finds the secrets in a list of strings that may be a command line, as <c>Main</c> has.</summary>
internal static class CommandLines
{
    /// <summary>Whether the next item is a secret, as after <c>--password</c>.</summary>
    public static bool IsSecretOption(object? item) =>
        item is string text && IsOption(text) && KeyNames.NamesSecret(text) && StartOfSecret(text) is null;

    /// <summary>Turns <c>--password=x</c> into <c>--password=***</c>.</summary>
    public static object? Masked(object? item)
    {
        if (item is not string text || StartOfSecret(text) is not { } start)
            return item;
        return text.Remove(start) + ValueText.Masked;
    }

    private static bool IsOption(string text) => text is ['-', ..];

    private static int? StartOfSecret(string text)
    {
        var shownLength = Math.Min(text.Length, Literals.MaxLength);
        for (var at = 0; at < shownLength; at++)
        {
            var endsName = text[at] == '=' || (text[at] == ':' && IsOption(text));
            if (endsName && Masking.Hides(text.Remove(at)))
                return at + 1;
        }

        return null;
    }
}

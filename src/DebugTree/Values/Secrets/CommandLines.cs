namespace DebugTree.Values;

/// <summary>Finds the secrets in a list of strings that may be a command line, as <c>Main</c> has.</summary>
internal static class CommandLines
{
    /// <summary>Whether the next item is a secret, as after <c>--password</c>.</summary>
    public static bool IsSecretOption(object? item) =>
        item is string text && text is ['-', ..] && NamesSecret(text) && StartOfSecret(text) is null;

    /// <summary>Where the secret of <c>--password=a b</c> starts. It is all the rest of the argument.</summary>
    public static int? StartOfSecret(string item)
    {
        if (item is not ['-', ..])
            return null;

        var near = item.AsSpan().Near(0, KeyNames.MaxKeyLength);
        for (var at = near.Until(0, "=:"); at < near.Length; at = near.Until(at + 1, "=:"))
        {
            if (NamesSecret(item.Remove(at)))
                return at + 1;
        }

        return null;
    }

    // An item of a list in Markdown starts with a dash too.
    private static bool NamesSecret(string option) =>
        !option.Contains(' ') && (KeyNames.NamesSecret(option) || (option == "--token" && Masking.IsEnabled));
}

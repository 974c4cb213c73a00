namespace DebugTree.Values;

/// <summary>A key and a value go together, as in <c>Set(key: "password", value: …)</c>.</summary>
internal static class KeyNames
{
    /// <summary>A longer text is no key, and is not searched for a secret's name.</summary>
    public const int MaxKeyLength = 200;

    public static bool IsKey(string name) =>
        EndsWith(name, "key") || EndsWith(name, "name") || EndsWith(name, "header");

    public static bool IsValue(string name) => EndsWith(name, "value") || EndsWith(name, "values");

    public static bool NamesSecret(object? key) => key is string text && NamesSecret(text.AsSpan());

    public static bool NamesSecret(string key) => NamesSecret(key.AsSpan());

    public static bool NamesSecret(ReadOnlySpan<char> key) =>
        key.Length <= MaxKeyLength && Masking.IsEnabled && Masking.Names.Find(key) != NameMatch.None;

    /// <summary>Whether a member or a hole makes the value beside it a secret.</summary>
    public static bool IsSecretKey(string name, object? value) => value is string && IsKey(name) && NamesSecret(value);

    /// <summary>Stricter, for text that may be a sentence: one word, which ends in a secret's name.</summary>
    public static bool IsSecretsName(object? key) =>
        NamesSecret(key) && key is string text && !text.Contains(' ')
            && Masking.Names.Find(text.AsSpan()) == NameMatch.AtEnd;

    private static bool EndsWith(string name, string word) => name.EndsWith(word, StringComparison.OrdinalIgnoreCase);
}

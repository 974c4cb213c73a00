namespace DebugTree.Values;

/// <summary>Keeps one huge text from filling the memory.</summary>
internal static class TextLimit
{
    public const int MaxLength = 1_000_000;
    public const string Mark = "... (cut at 1000000 characters)";

    public static string Cut(string text) => text.Length <= MaxLength ? text : Cut(text.AsSpan());

    /// <summary>Cuts a text that is longer than <see cref="MaxLength"/>.</summary>
    public static string Cut(ReadOnlySpan<char> text) => text.Slice(0, KeptLength(text, MaxLength)).ToString() + Mark;

    /// <summary>How much of a text a limit keeps, without splitting a surrogate pair.</summary>
    public static int KeptLength(ReadOnlySpan<char> text, int limit)
    {
        if (text.Length <= limit)
            return text.Length;
        return char.IsHighSurrogate(text[limit - 1]) ? limit - 1 : limit;
    }
}

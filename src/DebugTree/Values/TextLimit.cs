namespace DebugTree.Values;

/// <summary>Keeps one huge text from filling the memory.</summary>
internal static class TextLimit
{
    public const int MaxLength = 1_000_000;

    public static string Cut(string text) => text.Length <= MaxLength ? text : Cut(text.AsSpan());

    /// <summary>Cuts a text that is longer than <see cref="MaxLength"/>.</summary>
    public static string Cut(ReadOnlySpan<char> text)
    {
        var kept = char.IsHighSurrogate(text[MaxLength - 1]) ? MaxLength - 1 : MaxLength;
        return text.Slice(0, kept).ToString() + "... (cut at 1000000 characters)";
    }
}

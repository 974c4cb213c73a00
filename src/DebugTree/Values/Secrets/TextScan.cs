namespace DebugTree.Values;

/// <summary>Small steps through a text, which never go out of its bounds.</summary>
internal static class TextScan
{
    /// <summary>The character there; NUL outside the text.</summary>
    public static char At(this ReadOnlySpan<char> text, int index) =>
        (uint)index < (uint)text.Length ? text[index] : '\0';

    public static bool Has(this ReadOnlySpan<char> text, int index, string word) =>
        (uint)index <= (uint)text.Length && text.Slice(index).StartsWith(word.AsSpan());

    public static bool HasInAnyCase(this ReadOnlySpan<char> text, int index, string word) =>
        (uint)index <= (uint)text.Length
            && text.Slice(index).StartsWith(word.AsSpan(), StringComparison.OrdinalIgnoreCase);

    public static ReadOnlySpan<char> Between(this ReadOnlySpan<char> text, int start, int end) =>
        text.Slice(start, end - start);

    /// <summary>The text up to <paramref name="count"/> characters past <paramref name="index"/>.</summary>
    public static ReadOnlySpan<char> Near(this ReadOnlySpan<char> text, int index, int count) =>
        text.Slice(0, Math.Min(text.Length, index + count));

    /// <summary>The first of these characters from <paramref name="start"/> on, or else the text's end.</summary>
    public static int Until(this ReadOnlySpan<char> text, int start, string ends) =>
        text.Slice(start).IndexOfAny(ends.AsSpan()) is >= 0 and var found ? start + found : text.Length;

    public static int SkipSpaces(this ReadOnlySpan<char> text, int start)
    {
        while (text.At(start) is ' ' or '\t')
            start++;
        return start;
    }

    public static int SkipWhiteSpace(this ReadOnlySpan<char> text, int start)
    {
        while (char.IsWhiteSpace(text.At(start)))
            start++;
        return start;
    }

    /// <summary>Skips letters, digits and the characters of <paramref name="others"/>.</summary>
    public static int SkipWord(this ReadOnlySpan<char> text, int start, string others = "")
    {
        while (start < text.Length && (char.IsLetterOrDigit(text[start]) || others.Contains(text[start])))
            start++;
        return start;
    }

    /// <summary>The same backwards, for at most <paramref name="most"/> characters.</summary>
    public static int SkipWordBack(this ReadOnlySpan<char> text, int end, string others, int most)
    {
        var limit = Math.Max(0, end - most);
        while (end > limit && (char.IsLetterOrDigit(text[end - 1]) || others.Contains(text[end - 1])))
            end--;
        return end;
    }

    /// <summary>Whether it could be a word of a sentence: a few letters, in one case after the first.</summary>
    public static bool IsPlainWord(this ReadOnlySpan<char> text)
    {
        const int MaxLetters = 16;
        if (text.Length > MaxLetters)
            return false;

        for (var i = 0; i < text.Length; i++)
        {
            if (!char.IsLetter(text[i]) || (i > 1 && char.IsUpper(text[i]) != char.IsUpper(text[1])))
                return false;
        }

        return true;
    }
}

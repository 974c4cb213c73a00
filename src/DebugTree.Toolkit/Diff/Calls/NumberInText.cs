using System.Globalization;

namespace DebugTree.Toolkit;

/// <summary>A whole number in a node's text that is long enough to be a hash code or an address.</summary>
/// <param name="Start">Where its sign or its first digit is.</param>
/// <param name="IsInString">Whether it is between quotes, where it has no name.</param>
internal readonly record struct NumberInText(int Start, int End, long Value, bool IsInString)
{
    // A shorter hash code is nearly always a small number's own, and so the same in every run.
    private const int MinDigits = 5;

    /// <returns>Null if the text has none, as most have.</returns>
    public static List<NumberInText>? AllIn(string text)
    {
        List<NumberInText>? numbers = null;
        var isInString = false;
        for (var at = 0; at < text.Length; at++)
        {
            if (text[at] == '\\' || (text[at] == '\'' && !isInString))
            {
                // The next character may be a quote that opens or closes no string.
                at++;
            }
            else if (text[at] == '"')
            {
                isInString = !isInString;
            }
            else if (IsDigit(text[at]))
            {
                var start = at;
                while (at + 1 < text.Length && IsDigit(text[at + 1]))
                    at++;
                if (Parse(text, start, at + 1, isInString) is not { } number)
                    continue;

                numbers ??= [];
                numbers.Add(number);
            }
        }

        return numbers;
    }

    /// <summary>Whether it is the whole of a call's result, in a heading or in the <c> = 7</c> of one.</summary>
    public bool IsResultIn(string text) =>
        End == text.Length && (text.AsSpan(0, Start) is " = " or [.., ')', ' ', '=', ' ']);

    /// <summary>The name in <c>name: 7</c> or <c>Name = 7</c>; empty if it has none.</summary>
    public ReadOnlySpan<char> NameIn(string text)
    {
        var end = text.AsSpan(0, IsInString ? 0 : Start) switch
        {
            [.., ':', ' '] => Start - ": ".Length,
            [.., ' ', '=', ' '] => Start - " = ".Length,
            _ => 0,
        };
        var start = end;
        while (start > 0 && IsInWord(text[start - 1]))
            start--;
        return text.AsSpan(start, end - start);
    }

    private static bool IsDigit(char c) => c is >= '0' and <= '9';

    private static bool IsInWord(char c) => char.IsLetterOrDigit(c) || c == '_';

    private static NumberInText? Parse(string text, int start, int end, bool isInString)
    {
        if (end - start < MinDigits || (start > 0 && (IsInWord(text[start - 1]) || text[start - 1] == '.')))
            return null;
        if (end < text.Length && (IsInWord(text[end]) || text.AsSpan(end) is ['.', >= '0' and <= '9', ..]))
            return null;

        var digits = text.Substring(start, end - start);
        if (!ulong.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var size))
            return null;

        var value = unchecked((long)size);
        var isNegative = start > 0 && text[start - 1] == '-';
        return isNegative ? new(start - 1, end, unchecked(-value), isInString) : new(start, end, value, isInString);
    }
}

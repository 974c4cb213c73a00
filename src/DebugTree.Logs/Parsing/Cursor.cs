using System.Text.RegularExpressions;

namespace DebugTree.Logs;

/// <summary>A position in a line that only moves forwards. To look ahead, move a copy.</summary>
internal struct Cursor(string text)
{
    public int Position { get; set; }

    /// <summary>The next character, or NUL at the end.</summary>
    public readonly char Next => Position < text.Length ? text[Position] : '\0';

    public readonly bool IsAtEnd => Position >= text.Length;

    public readonly ReadOnlySpan<char> Rest => text.AsSpan(Position);

    public readonly bool Sees(string expected) => Rest.StartsWith(expected);

    public bool Take(char expected)
    {
        if (Next != expected)
            return false;

        Position++;
        return true;
    }

    public bool Take(string expected)
    {
        if (!Sees(expected))
            return false;

        Position += expected.Length;
        return true;
    }

    /// <summary>Takes the match of a pattern that starts with <c>\A</c>, without allocating.</summary>
    /// <returns>The match, which is empty if there is none.</returns>
    public ReadOnlySpan<char> Take(Regex pattern)
    {
        var matches = pattern.EnumerateMatches(Rest);
        return TakeCharacters(matches.MoveNext() ? matches.Current.Length : 0);
    }

    /// <returns>Whether there were any spaces or tabs.</returns>
    public bool SkipBlanks() => Skip(" \t");

    /// <returns>Whether there were any.</returns>
    public bool Skip(string characters)
    {
        var start = Position;
        while (!IsAtEnd && characters.Contains(text[Position]))
            Position++;
        return Position > start;
    }

    /// <summary>Takes a whole run of digits, if it has an allowed length.</summary>
    public bool TakeNumber(int fewestDigits, int mostDigits, out int number)
    {
        number = 0;
        var end = Position;
        while (end < text.Length && char.IsAsciiDigit(text[end]))
        {
            if (end - Position == mostDigits)
                return false;
            number = (number * 10) + (text[end] - '0');
            end++;
        }

        if (end - Position < fewestDigits)
            return false;

        Position = end;
        return true;
    }

    public ReadOnlySpan<char> TakeLetters()
    {
        var length = 0;
        var rest = Rest;
        while (length < rest.Length && char.IsLetter(rest[length]))
            length++;
        return TakeCharacters(length);
    }

    /// <summary>Takes what comes before a character, or all the rest.</summary>
    public ReadOnlySpan<char> TakeUntil(char end) => TakeCharacters(Rest.IndexOf(end));

    /// <summary>Takes what comes before a text, or all the rest.</summary>
    public ReadOnlySpan<char> TakeUntil(string end) => TakeCharacters(Rest.IndexOf(end));

    /// <summary>Takes one character, if it is among these.</summary>
    public bool TakeOneOf(string characters) => characters.Contains(Next) && Take(Next);

    /// <summary>Takes the space that ends a field. The end of the line does as well.</summary>
    public bool TakeSpaceOrEnd() => IsAtEnd || Take(' ');

    /// <summary>Takes text in square brackets, and gives it without them.</summary>
    public bool TakeBracketed(out ReadOnlySpan<char> inside)
    {
        inside = default;
        var end = Next == '[' ? Rest.IndexOf(']') : -1;
        if (end < 0)
            return false;

        inside = Rest.Slice(1, end - 1);
        Position += end + 1;
        return true;
    }

    /// <summary>Takes a number of characters. For the -1 of a failed search, it takes all the rest.</summary>
    public ReadOnlySpan<char> TakeCharacters(int count)
    {
        var taken = count < 0 ? Rest : Rest[..count];
        Position += taken.Length;
        return taken;
    }
}

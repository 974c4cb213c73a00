using System.Text;

namespace DebugTree.Weaver;

/// <summary>Takes the comments out of some C#. They are not masked, and may have an old password.</summary>
internal static class SourceComments
{
    private const int RawQuoteCount = 3;

    public static string Remove(string source)
    {
        var kept = new StringBuilder();
        for (var at = 0; at < source.Length;)
        {
            if (EndOfComment(source, at) is { } afterComment)
            {
                at = afterComment;
                continue;
            }

            var end = Math.Min(EndOfToken(source, at), source.Length);
            kept.Append(source, at, end - at);
            at = end;
        }

        return kept.ToString();
    }

    private static int? EndOfComment(string source, int start) => source.AsSpan(start) switch
    {
        ['/', '/', ..] => source.IndexOf('\n', start) is >= 0 and var end ? end : source.Length,
        ['/', '*', ..] => After("*/", source, start + 2),
        _ => null,
    };

    /// <summary>That of a literal, or else of one character.</summary>
    private static int EndOfToken(string source, int start) => source.AsSpan(start) switch
    {
        ['\'', '"', '\'', ..] => start + 3,
        ['\\', ..] => start + 2,
        ['@', '"', ..] => EndOfVerbatim(source, start + 2),
        ['@', '$', '"', ..] => EndOfVerbatim(source, start + 3),
        ['"', ..] => EndOfString(source, start),
        _ => start + 1,
    };

    private static int EndOfVerbatim(string source, int content)
    {
        var end = After("\"", source, content);
        while (end < source.Length && source[end] == '"')
            end = After("\"", source, end + 1);
        return end;
    }

    private static int EndOfString(string source, int start)
    {
        var quotes = source.AsSpan(start).IndexOfAnyExcept('"');
        if (quotes >= RawQuoteCount)
            return After(new string('"', quotes), source, start + quotes);

        var at = start + 1;
        while (at < source.Length && source[at] != '"')
            at += source[at] == '\\' ? 2 : 1;
        return at + 1;
    }

    private static int After(string text, string source, int from) =>
        source.IndexOf(text, from, StringComparison.Ordinal) is >= 0 and var at ? at + text.Length : source.Length;
}

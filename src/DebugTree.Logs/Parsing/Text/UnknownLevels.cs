using System.Text.RegularExpressions;

namespace DebugTree.Logs;

/// <summary>
/// Reads a line whose level is an unknown word, such as <c>AUDIT</c>. The dialects read the line again with a known
/// level in that word's place, so none of them needs a rule of its own.
/// </summary>
internal static partial class UnknownLevels
{
    private const int Reach = 100;
    private const int MaxCandidates = 3;
    private const string Word = @"\p{L}[\w-]{0,19}";

    // Every dialect takes this for a level, and no message has it.
    private const string Substitute = "trce";

    /// <param name="start">What the dialects read of the line as it is.</param>
    /// <param name="allowsLevelAlone">Whether a line with no time may be an event.</param>
    /// <returns>Null if the line has a known level, or no word in a level's place.</returns>
    public static EventStart? Read(in LogLine line, EventStart? start, LogSettings settings, bool allowsLevelAlone)
    {
        var isRead = start is { Header: { Level: not null } or { Confidence: > Confidence.Time } };
        if (isRead || line.Text is [] or [' ' or '\t', ..])
            return null;

        EventStart? best = null;
        var head = line.Text[..Math.Min(line.Text.Length, Reach)];
        foreach (var word in Candidate().Matches(head).Where(MayBeLevel).Take(MaxCandidates))
        {
            var needed = allowsLevelAlone && IsMarked(head, word) ? Confidence.Level : Confidence.TimeAndLevel;
            if (ReadWithLevelAt(word, line, settings) is not { } found || found.Header.Confidence < needed)
                continue;
            if (best is null || found.Header.Confidence > best.Value.Header.Confidence)
                best = WithUnknownLevel(found, word.Value, start?.Header.Rest ?? line.Text);
        }

        return best;
    }

    // Messages often start with these.
    private static bool MayBeLevel(Match word) =>
        word.ValueSpan is not ("GET" or "POST" or "PUT" or "PATCH" or "DELETE" or "HEAD" or "HTTP" or "SQL");

    private static bool IsMarked(string head, Match word) =>
        head[0] == '[' || head.AsSpan(word.Index + word.Length) is [':', ..];

    private static EventStart? ReadWithLevelAt(Match word, in LogLine line, LogSettings settings)
    {
        var level = char.IsLower(word.ValueSpan[^1]) ? Substitute : Substitute.ToUpperInvariant();
        var text = string.Concat(line.Text.AsSpan(0, word.Index), level, line.Text.AsSpan(word.Index + word.Length));
        if (settings.ReadHeader(line with { Text = text }) is not { Header.Level: TreeLevel.Trace } found)
            return null;

        var isInMessage = found.Header.Rest.Contains(level, StringComparison.Ordinal);
        return isInMessage ? null : found;
    }

    // Outside a library's layout, or in small letters, the word is as likely the name of a thread or a component.
    private static EventStart WithUnknownLevel(EventStart found, string word, string textIfNoLevel)
    {
        var isCertain = found.Header.Confidence == Confidence.Layout && !word.Any(char.IsLower);
        var header = found.Header with
        {
            Level = null,
            UnknownLevel = word,
            TextIfNoLevel = isCertain ? null : textIfNoLevel,
        };
        return found with { Header = header };
    }

    // A word in capitals; one that fills a field; one after "level="; or the start of "word: Category[0]".
    [GeneratedRegex(
        @"(?<![\w.])\p{Lu}[\p{Lu}\d_-]{2,19}(?![\w.-])"
        + @"|(?<=[\[(<|\t] ?|[\dZ\]] (?:- )?)" + Word + @"(?= *[\])>|\t]|  | - )"
        + @"|(?<=level=)" + Word
        + @"|(?<!\p{L})[a-z]{3,10}(?=: \S+\[)")]
    private static partial Regex Candidate();
}

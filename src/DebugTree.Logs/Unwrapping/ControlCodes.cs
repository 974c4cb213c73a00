using System.Text.RegularExpressions;

namespace DebugTree.Logs;

/// <summary>Removes what a terminal would not show from a captured log.</summary>
internal static partial class ControlCodes
{
    /// <summary>Removes ANSI escape sequences, such as colours, titles and links.</summary>
    public static string RemoveAnsi(string text) => text.Contains('\e') ? Sequence().Replace(text, "") : text;

    /// <summary>Removes a joined file's byte-order mark, the NULs that a crash leaves, and the like.</summary>
    public static string TrimStart(string text)
    {
        var start = 0;
        while (start < text.Length && IsInvisible(text[start]))
            start++;
        return text[start..];
    }

    private static bool IsInvisible(char c) =>
        c is (< ' ' and not ('\t' or '\e')) or '\ufeff' or (>= '\u200b' and <= '\u200f') or '\u2060';

    [GeneratedRegex(@"\e(?:\[[0-?]*[@-~]|\][^\a\e]*(?:\a|\e\\)|\(B|[=>])")]
    private static partial Regex Sequence();
}

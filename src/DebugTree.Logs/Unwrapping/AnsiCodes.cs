using System.Text.RegularExpressions;

namespace DebugTree.Logs;

/// <summary>Removes ANSI escape sequences, such as colours, from a captured log.</summary>
internal static partial class AnsiCodes
{
    public static string Remove(string text) => text.Contains('\e') ? Sequence().Replace(text, "") : text;

    [GeneratedRegex(@"\e\[[0-?]*[@-~]")]
    private static partial Regex Sequence();
}

using System.Text.RegularExpressions;

namespace DebugTree.Toolkit;

internal static class MarkdownWriter
{
    // Renderers give up on deeper lists, and indentation would make the file quadratic.
    private const int RestartDepth = 32;

    // What is markup anywhere, what is markup at the start of a line, and what would start a link or an emoji code.
    private static readonly Regex Markup = new(@"[\\`*_\[\]<>&~|$@#]|^[-+=]|(?<=^[0-9]+)[.)]|:(?=\S)|(?<=www)\.");
    private static readonly Regex LeadingBlank = new(@"\G ");

    public static void Write(Sheet sheet)
    {
        for (var i = 0; i < sheet.Tree.Count; i++)
        {
            var (depth, lines) = (sheet.Tree.Depths[i], sheet.Lines(i));
            if (sheet.Edge(i) is { } edge)
                lines[0] = $"{edge}: {lines[0]}";
            if (depth >= RestartDepth)
                lines[0] = FormattableString.Invariant($"[{depth - (depth % RestartDepth)}] {lines[0]}");

            // An empty item would make a heading of the line above it.
            var text = string.Join("<br>", lines.Select(static line => LeadingBlank.Replace(Markup.Replace(line, @"\$0"), "&nbsp;")));
            sheet.Raw($"{new string(' ', 2 * (depth % RestartDepth))}- {(text.Length == 0 ? "&nbsp;" : text)}");
        }
    }
}

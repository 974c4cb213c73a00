using System.Text.RegularExpressions;

namespace DebugTree.Toolkit;

/// <summary>A nested Markdown list.</summary>
internal static class MarkdownWriter
{
    // Renderers give up on deeper lists, and indentation would make the file quadratic.
    private const int RestartDepth = 32;

    // What is markup anywhere, what is markup at the start of a line, and what would start a link or an emoji code.
    private static readonly Regex Markup = new(@"[\\`*_\[\]<>&~|$@#]|^[-+=]|(?<=^[0-9]+)[.)]|:(?=\S)|(?<=www)\.");
    private static readonly Regex LeadingBlank = new(@"\G ");

    public static void Write(ExportContext export)
    {
        for (var i = 0; i < export.Tree.Count; i++)
            WriteItem(export, i);
    }

    private static void WriteItem(ExportContext export, int i)
    {
        var indentLevels = export.Tree.Depths[i] % RestartDepth;
        var skippedLevels = export.Tree.Depths[i] - indentLevels;
        var lines = export.Lines(i);
        if (export.Edge(i) is { } edge)
            lines[0] = $"{edge}: {lines[0]}";
        if (skippedLevels > 0)
            lines[0] = FormattableString.Invariant($"[{skippedLevels}] {lines[0]}");

        // An empty item would make a heading of the line above it.
        var text = string.Join("<br>", lines.Select(Escape));
        if (text.Length == 0)
            text = "&nbsp;";

        var indent = new string(' ', 2 * indentLevels);
        export.Raw($"{indent}- {text}");
    }

    private static string Escape(string line)
    {
        var literal = Markup.Replace(line, @"\$0");
        return LeadingBlank.Replace(literal, "&nbsp;");
    }
}

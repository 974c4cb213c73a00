using System.Globalization;

namespace DebugTree.Toolkit;

internal static class MermaidWriter
{
    public static void Write(Sheet sheet)
    {
        var tree = sheet.Tree;
        sheet.Raw(sheet.Sideways ? "flowchart LR" : "flowchart TD");
        for (var i = 0; i < tree.Count; i++)
        {
            var (open, close) = sheet.Shape(i) switch { NodeShape.Box => ("[", "]"), NodeShape.Ellipse => ("([", "])"), NodeShape.Diamond => ("{", "}"), _ => ("(", ")") };
            var isHidden = tree.Nodes[i].IsPlaceholder;
            sheet.Line($"  n{i}{open}{Quote(sheet.Lines(i))}{close}");
            if (tree.Parents[i] >= 0)
                sheet.Line($"  n{tree.Parents[i]} {(isHidden ? "~~~" : "---")}{(sheet.Edge(i) is { } edge ? $"|{Quote([edge])}|" : null)} n{i}");

            string?[] ours = [sheet.Tint(i) is { } tint ? $"fill:#{tint},color:#000" : null, isHidden ? "opacity:0" : null];
            if (string.Join(",", ours.OfType<string>().Concat(sheet.Attributes(i).Select(static style => $"{style.Key}:{style.Value}"))) is { Length: > 0 } styles)
                sheet.Line($"  style n{i} {styles}");
        }
    }

    // Mermaid reads HTML, Markdown, maths, icons and its own directives inside quotes, so all punctuation goes as entity codes.
    private static string Quote(string[] lines)
    {
        var text = string.Join("<br>", lines.Select(static line => string.Concat(line.Select(static c =>
            c > 127 || c is ' ' or ',' || char.IsLetterOrDigit(c) ? c.ToString() : $"#{((int)c).ToString(CultureInfo.InvariantCulture)};"))));
        return string.IsNullOrWhiteSpace(text) ? "\" \"" : $"\"{text.Trim(' ').Replace("direction ", "direction#32;")}\"";
    }
}

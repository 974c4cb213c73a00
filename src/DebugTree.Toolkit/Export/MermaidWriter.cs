using System.Globalization;

namespace DebugTree.Toolkit;

/// <summary>A Mermaid flowchart.</summary>
internal static class MermaidWriter
{
    public static void Write(Sheet sheet)
    {
        sheet.Raw(sheet.Sideways ? "flowchart LR" : "flowchart TD");
        for (var i = 0; i < sheet.Tree.Count; i++)
        {
            var (open, close) = BracketsOf(sheet.Shape(i));
            sheet.Line($"  n{i}{open}{Quote(sheet.Lines(i))}{close}");
            if (sheet.Tree.Parents[i] >= 0)
                WriteEdge(sheet, i);
            WriteStyle(sheet, i);
        }
    }

    private static (string Open, string Close) BracketsOf(NodeShape shape) => shape switch
    {
        NodeShape.Box => ("[", "]"),
        NodeShape.Ellipse => ("([", "])"),
        NodeShape.Diamond => ("{", "}"),
        _ => ("(", ")"),
    };

    private static void WriteEdge(Sheet sheet, int i)
    {
        var link = sheet.Tree.Nodes[i].IsPlaceholder ? "~~~" : "---";
        var label = sheet.Edge(i) is { } edge ? $"|{Quote([edge])}|" : null;
        sheet.Line($"  n{sheet.Tree.Parents[i]} {link}{label} n{i}");
    }

    private static void WriteStyle(Sheet sheet, int i)
    {
        var styles = new List<string>();
        if (sheet.Tint(i) is { } tint)
            styles.Add($"fill:#{tint},color:#000");
        if (sheet.Tree.Nodes[i].IsPlaceholder)
            styles.Add("opacity:0");

        styles.AddRange(sheet.Attributes(i).Select(static style => $"{style.Key}:{style.Value}"));
        if (styles.Count > 0)
            sheet.Line($"  style n{i} {string.Join(",", styles)}");
    }

    private static string Quote(string[] lines)
    {
        var text = string.Join("<br>", lines.Select(static line => string.Concat(line.Select(Escape))));
        if (string.IsNullOrWhiteSpace(text))
            return "\" \"";

        text = text.Trim(' ').Replace("direction ", "direction#32;");
        return $"\"{text}\"";
    }

    // Mermaid reads HTML, Markdown, maths, icons and its own directives inside quotes, so all punctuation goes as
    // entity codes.
    private static string Escape(char c)
    {
        var isPlain = c > 127 || c is ' ' or ',' || char.IsLetterOrDigit(c);
        return isPlain ? c.ToString() : $"#{((int)c).ToString(CultureInfo.InvariantCulture)};";
    }
}

using System.Globalization;

namespace DebugTree.Toolkit;

/// <summary>A Mermaid flowchart.</summary>
internal static class MermaidWriter
{
    public static void Write(ExportContext export)
    {
        export.Raw(export.Sideways ? "flowchart LR" : "flowchart TD");
        for (var i = 0; i < export.Tree.Count; i++)
        {
            var (open, close) = BracketsOf(export.Shape(i));
            export.Line($"  n{i}{open}{Quote(export.Lines(i))}{close}");
            if (export.Tree.Parents[i] >= 0)
                WriteEdge(export, i);
            WriteStyle(export, i);
        }
    }

    private static (string Open, string Close) BracketsOf(NodeShape shape) => shape switch
    {
        NodeShape.Box => ("[", "]"),
        NodeShape.Ellipse => ("([", "])"),
        NodeShape.Diamond => ("{", "}"),
        _ => ("(", ")"),
    };

    private static void WriteEdge(ExportContext export, int i)
    {
        var link = export.Tree.Nodes[i].IsPlaceholder ? "~~~" : "---";
        var label = export.Edge(i) is { } edge ? $"|{Quote([edge])}|" : null;
        export.Line($"  n{export.Tree.Parents[i]} {link}{label} n{i}");
    }

    private static void WriteStyle(ExportContext export, int i)
    {
        var styles = new List<string>();
        if (export.FillColor(i) is { } fill)
            styles.Add($"fill:#{fill},color:#000");
        if (export.Tree.Nodes[i].IsPlaceholder)
            styles.Add("opacity:0");

        styles.AddRange(export.Attributes(i).Select(static style => $"{style.Key}:{style.Value}"));
        if (styles.Count > 0)
            export.Line($"  style n{i} {string.Join(",", styles)}");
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

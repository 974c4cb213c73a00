using System.Globalization;
using System.Text.RegularExpressions;

namespace DebugTree.Toolkit;

/// <summary>A Mermaid flowchart.</summary>
internal static class MermaidWriter
{
    // One CSS word that Mermaid does not take for a keyword, or numbers and colours with blanks between them.
    private static readonly Regex PlainStyle = new(
        @"^(?:(?!(?:call|class|classDef|click|default|end|flowchart|graph|href|interpolate|linkStyle|style|subgraph|v)"
        + @"\b)[A-Za-z]+(?:-[A-Za-z]+)*|(?: ?(?>#[0-9A-Fa-f]+|-?[0-9.]+(?:%|[a-z]{1,3})?))+)\z");

    private static readonly Regex StyleEscape = new(@"^[A-Za-z]|[\ud800-\udbff][\udc00-\udfff]|[^A-Za-z0-9]");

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

        styles.AddRange(export.Attributes(i).Select(Style));
        if (styles.Count > 0)
            export.Line($"  style n{i} {string.Join(",", styles)}");
    }

    // A style cannot be quoted, so what Mermaid or CSS could read as syntax is written with CSS's own escapes.
    private static string Style(KeyValuePair<string, string> style)
    {
        var value = PlainStyle.IsMatch(style.Value) ? style.Value : StyleEscape.Replace(style.Value, CssEscape);
        return $"{style.Key.Replace(' ', '-')}:{value}";
    }

    private static string CssEscape(Match character)
    {
        var codePoint = character.Length == 1 ? character.Value[0] : char.ConvertToUtf32(character.Value, 0);
        return $"\\{codePoint:x6}";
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

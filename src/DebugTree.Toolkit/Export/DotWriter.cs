namespace DebugTree.Toolkit;

/// <summary>Graphviz's DOT language.</summary>
internal static class DotWriter
{
    // Graphviz's scanner refuses a run of more than 16,384 bytes in a string, but joins strings written with a plus.
    private const int PieceLength = 2000;

    public static void Write(Sheet sheet)
    {
        var direction = sheet.Sideways ? "rankdir=LR" : "rankdir=TB";
        List<string> graph = [direction, "ordering=out", .. Quote(sheet.GraphAttributes)];
        sheet.Line($"digraph {Quote(sheet.Title)} {{");
        sheet.Line($"  graph{List(graph)};");
        sheet.Raw("  node [fontname=monospace, shape=box, style=\"rounded,filled\", fillcolor=\"#F6F8FA\"];");
        sheet.Raw("  edge [fontname=monospace, arrowhead=none];");
        for (var i = 0; i < sheet.Tree.Count; i++)
        {
            sheet.Line($"  n{i}{List(NodeAttributes(sheet, i))};");
            var parent = sheet.Tree.Parents[i];
            if (parent >= 0)
                sheet.Line($"  n{parent} -> n{i}{List(EdgeAttributes(sheet, i))};");
        }

        sheet.Raw("}");
    }

    private static List<string> NodeAttributes(Sheet sheet, int i)
    {
        // Graphviz centres each line, unless it ends with \l.
        var lines = sheet.Lines(i);
        var label = lines.Length == 1 ? Quote(lines[0]) : Quote(string.Join("\n", lines) + "\n", lineEnd: "\\l");
        List<string> attributes = [$"label={label}"];
        var shape = sheet.Shape(i);
        if (shape != NodeShape.Rounded)
            attributes.Add($"shape={shape.ToString().ToLowerInvariant()}, style=filled");
        if (sheet.Tint(i) is { } color)
            attributes.Add($"fillcolor=\"#{color}\"");

        attributes.AddRange(Quote(sheet.Attributes(i)));
        if (sheet.Tree.Nodes[i].IsPlaceholder)
            attributes.Add("style=invis");
        return attributes;
    }

    private static List<string> EdgeAttributes(Sheet sheet, int i)
    {
        var attributes = new List<string>();
        if (sheet.Edge(i) is { } edge)
            attributes.Add($"label={Quote(edge)}");

        if (sheet.Tree.Nodes[i].IsPlaceholder)
            attributes.Add("style=invis");
        else
            attributes.AddRange(Quote(sheet.EdgeAttributes(i)));
        return attributes;
    }

    private static string List(List<string> attributes) =>
        attributes.Count == 0 ? "" : $" [{string.Join(", ", attributes)}]";

    private static IEnumerable<string> Quote(IEnumerable<KeyValuePair<string, string>> attributes) =>
        attributes.Select(static attribute => $"{Quote(attribute.Key)}={Quote(attribute.Value)}");

    // Even in a plain string, Graphviz reads backslash codes and HTML entities.
    private static string Quote(string text, string lineEnd = "\\n")
    {
        var pieces = new List<string>();
        var start = 0;
        while (start < text.Length)
        {
            var length = Math.Min(PieceLength, text.Length - start);
            if (char.IsSurrogatePair(text, start + length - 1))
                length++;

            var piece = text.Substring(start, length);
            pieces.Add(piece.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("&", "&amp;").Replace("\n", lineEnd));
            start += length;
        }

        return $"\"{string.Join("\" + \"", pieces)}\"";
    }
}

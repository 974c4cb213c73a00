namespace DebugTree.Toolkit;

/// <summary>Graphviz's DOT language.</summary>
internal static class DotWriter
{
    // Graphviz's scanner refuses a run of more than 16,384 bytes in a string, but joins strings written with a plus.
    private const int PieceLength = 2000;

    public static void Write(ExportContext export)
    {
        var direction = export.Sideways ? "rankdir=LR" : "rankdir=TB";
        List<string> graph = [direction, "ordering=out", .. Quote(export.GraphAttributes)];
        export.Line($"digraph {Quote(export.Title)} {{");
        export.Line($"  graph{List(graph)};");
        export.Raw("  node [fontname=monospace, shape=box, style=\"rounded,filled\", fillcolor=\"#F6F8FA\"];");
        export.Raw("  edge [fontname=monospace, arrowhead=none];");
        for (var i = 0; i < export.Tree.Count; i++)
        {
            export.Line($"  n{i}{List(NodeAttributes(export, i))};");
            var parent = export.Tree.Parents[i];
            if (parent >= 0)
                export.Line($"  n{parent} -> n{i}{List(EdgeAttributes(export, i))};");
        }

        export.Raw("}");
    }

    private static List<string> NodeAttributes(ExportContext export, int i)
    {
        // Graphviz centres each line, unless it ends with \l.
        var lines = export.Lines(i);
        var label = lines.Length == 1 ? Quote(lines[0]) : Quote(string.Join("\n", lines) + "\n", lineEnd: "\\l");
        List<string> attributes = [$"label={label}"];
        var shape = export.Shape(i);
        if (shape != NodeShape.Rounded)
            attributes.Add($"shape={shape.ToString().ToLowerInvariant()}, style=filled");
        if (export.FillColor(i) is { } color)
            attributes.Add($"fillcolor=\"#{color}\"");

        attributes.AddRange(Quote(export.Attributes(i)));
        if (export.Tree.Nodes[i].IsPlaceholder)
            attributes.Add("style=invis");
        return attributes;
    }

    private static List<string> EdgeAttributes(ExportContext export, int i)
    {
        var attributes = new List<string>();
        if (export.Edge(i) is { } edge)
            attributes.Add($"label={Quote(edge)}");

        if (export.Tree.Nodes[i].IsPlaceholder)
            attributes.Add("style=invis");
        else
            attributes.AddRange(Quote(export.EdgeAttributes(i)));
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

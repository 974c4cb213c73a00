namespace DebugTree.Toolkit;

internal static class DotWriter
{
    // Graphviz's scanner refuses a run of more than 16,384 bytes in a string, but joins strings written with a plus.
    private const int PieceLength = 2000;

    public static void Write(Sheet sheet)
    {
        var tree = sheet.Tree;
        sheet.Line($"digraph {Quote(sheet.Title)} {{");
        sheet.Line($"  graph [rankdir={(sheet.Sideways ? "LR" : "TB")}, ordering=out];");
        sheet.Raw("  node [fontname=monospace, shape=box, style=\"rounded,filled\", fillcolor=\"#F6F8FA\"];");
        sheet.Raw("  edge [fontname=monospace, arrowhead=none];");
        for (var i = 0; i < tree.Count; i++)
        {
            var shape = sheet.Shape(i) is var outline and not NodeShape.Rounded ? $", shape={outline.ToString().ToLowerInvariant()}, style=filled" : null;
            var tint = sheet.Tint(i) is { } color ? $", fillcolor=\"#{color}\"" : null;
            var hidden = tree.Nodes[i].IsPlaceholder ? ", style=invis" : null;
            var own = string.Concat(sheet.Attributes(i).Select(static attribute => $", {Quote(attribute.Key)}={Quote(attribute.Value)}"));
            sheet.Line($"  n{i} [label={Quote(string.Join("\n", sheet.Lines(i)))}{shape}{tint}{own}{hidden}];");
            if (tree.Parents[i] >= 0)
                sheet.Line($"  n{tree.Parents[i]} -> n{i}{(sheet.Edge(i) is { } edge ? $" [label={Quote(edge)}{hidden}]" : hidden is null ? null : " [style=invis]")};");
        }

        sheet.Raw("}");
    }

    // Even in a plain string, Graphviz reads backslash codes and HTML entities.
    private static string Quote(string text)
    {
        var pieces = new List<string>();
        for (int start = 0, length; start < text.Length; start += length)
        {
            length = Math.Min(PieceLength, text.Length - start);
            length += char.IsSurrogatePair(text, start + length - 1) ? 1 : 0;
            pieces.Add(text.Substring(start, length).Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("&", "&amp;").Replace("\n", "\\n"));
        }

        return $"\"{string.Join("\" + \"", pieces)}\"";
    }
}

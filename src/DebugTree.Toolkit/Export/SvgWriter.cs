using System.Security;

namespace DebugTree.Toolkit;

internal static class SvgWriter
{
    public static void Write(Sheet sheet)
    {
        var tree = sheet.Tree;
        var drawing = new Drawing(sheet);
        sheet.Line($"""<svg xmlns="http://www.w3.org/2000/svg" width="{drawing.Width}" height="{drawing.Height}" viewBox="0 0 {drawing.Width} {drawing.Height}" font-family="ui-monospace, 'DejaVu Sans Mono', Menlo, Consolas, monospace" font-size="13" text-anchor="middle" xml:space="preserve">""");
        sheet.Line($"""<title>{Escape(sheet.Title)}</title><rect width="100%" height="100%" fill="#fff"/>""");
        for (var i = 0; i < tree.Count; i++)
        {
            if (tree.Nodes[i].IsPlaceholder)
                continue;
            if (tree.Parents[i] >= 0)
                WriteEdge(sheet, drawing, i);
            WriteNode(sheet, drawing, i);
        }

        sheet.Raw("</svg>");
    }

    private static void WriteEdge(Sheet sheet, Drawing drawing, int i)
    {
        var (points, label) = drawing.Edge(sheet.Tree.Parents[i], i, sheet.Sideways);
        sheet.Line($"""<polyline points="{string.Join(" ", points.Select(static point => FormattableString.Invariant($"{point.X},{point.Y}")))}" fill="none" stroke="#8c959f"/>""");
        if (sheet.Edge(i) is { } edge)
            sheet.Line($"""<text x="{label.X}" y="{label.Y + 4}" fill="#57606a" stroke="#fff" stroke-width="8" paint-order="stroke">{Escape(edge)}</text>""");
    }

    private static void WriteNode(Sheet sheet, Drawing drawing, int i)
    {
        var (x, y, width, height) = drawing.Boxes[i];
        var attributes = new Dictionary<string, string> { ["fill"] = "#" + (sheet.Tint(i) ?? "F6F8FA"), ["stroke"] = "#57606a" };
        foreach (var attribute in sheet.Attributes(i))
            attributes[attribute.Key.Replace(' ', '-')] = attribute.Value;

        var shape = sheet.Shape(i);
        var outline = shape switch
        {
            NodeShape.Ellipse => FormattableString.Invariant($"""<ellipse cx="{x}" cy="{y}" rx="{width / 2}" ry="{height / 2}"/>"""),
            NodeShape.Diamond => FormattableString.Invariant($"""<polygon points="{x},{y - (height / 2)} {x + (width / 2)},{y} {x},{y + (height / 2)} {x - (width / 2)},{y}"/>"""),
            _ => FormattableString.Invariant($"""<rect x="{x - (width / 2)}" y="{y - (height / 2)}" width="{width}" height="{height}" rx="{(shape == NodeShape.Box ? 0 : 6)}"/>"""),
        };
        sheet.Raw($"<g{string.Concat(attributes.Select(static attribute => $" {attribute.Key}=\"{Escape(NodeText.OneLine(attribute.Value))}\""))}>{outline}</g>");

        DrawText(sheet, drawing.Lines[i], x, y);
    }

    // Several lines share one left edge, so that code in a label keeps its shape.
    private static void DrawText(Sheet sheet, string[] lines, long x, long y)
    {
        var start = lines.Length == 1 ? x : x - (long)(lines.Max(Cells.Width) * Drawing.CellWidth / 2);
        var anchor = lines.Length == 1 ? null : " text-anchor=\"start\"";
        for (var row = 0; row < lines.Length; row++)
        {
            var baseline = y + 4.5 + (Drawing.LineHeight * (row - ((lines.Length - 1) / 2.0)));
            sheet.Line($"""<text x="{start}" y="{baseline}" fill="#1f2328"{anchor} xml:space="preserve">{Escape(lines[row])}</text>""");
        }
    }

    private static string Escape(string text) => SecurityElement.Escape(text);
}

using System.Security;
using static System.FormattableString;

namespace DebugTree.Toolkit;

/// <summary>A <see cref="VectorLayout"/> as an SVG image.</summary>
internal static class SvgWriter
{
    private const string Font = "font-family=\"ui-monospace, 'DejaVu Sans Mono', Menlo, Consolas, monospace\"";
    private const string TextStyle = Font + " font-size=\"13\" text-anchor=\"middle\" xml:space=\"preserve\"";

    // The white stroke clears the line behind the text.
    private const string EdgeTextStyle = "fill=\"#57606a\" stroke=\"#fff\" stroke-width=\"8\" paint-order=\"stroke\"";

    public static void Write(ExportContext export)
    {
        var drawing = new VectorLayout(export);
        var size = Invariant($"width=\"{drawing.Width}\" height=\"{drawing.Height}\"");
        var viewBox = Invariant($"viewBox=\"0 0 {drawing.Width} {drawing.Height}\"");
        export.Line($"""<svg xmlns="http://www.w3.org/2000/svg" {size} {viewBox} {TextStyle}>""");
        export.Line($"""<title>{Escape(export.Title)}</title><rect width="100%" height="100%" fill="#fff"/>""");
        drawing.Write(WriteEdge, WriteNode);
        export.Raw("</svg>");
    }

    private static void WriteEdge(ExportContext export, VectorLayout drawing, int i)
    {
        var (points, label) = drawing.EdgeTo(i);
        var corners = string.Join(" ", points.Select(static point => Invariant($"{point.X},{point.Y}")));
        export.Line($"""<polyline points="{corners}" fill="none" stroke="#8c959f"/>""");
        if (export.Edge(i) is { } edge)
            export.Line($"""<text x="{label.X}" y="{label.Y + 4}" {EdgeTextStyle}>{Escape(edge)}</text>""");
    }

    private static void WriteNode(ExportContext export, VectorLayout drawing, int i)
    {
        var attributes = new Dictionary<string, string>
        {
            ["fill"] = "#" + (export.FillColor(i) ?? "F6F8FA"),
            ["stroke"] = "#57606a",
        };
        foreach (var attribute in export.Attributes(i))
            attributes[attribute.Key.Replace(' ', '-')] = attribute.Value;

        var box = drawing.Boxes[i];
        var outline = OutlineOf(export.Shape(i), box);
        export.Raw($"<g{string.Concat(attributes.Select(Attribute))}>{outline}</g>");
        DrawText(export, drawing.Lines[i], box.X, box.Y);
    }

    private static string Attribute(KeyValuePair<string, string> attribute) =>
        $" {attribute.Key}=\"{Escape(NodeText.OneLine(attribute.Value))}\"";

    private static string OutlineOf(NodeShape shape, VectorLayout.Box box)
    {
        var (x, y, width, height) = box;
        if (shape == NodeShape.Ellipse)
            return Invariant($"""<ellipse cx="{x}" cy="{y}" rx="{width / 2}" ry="{height / 2}"/>""");
        if (shape == NodeShape.Diamond)
            return Invariant($"""<polygon points="{x},{box.Top} {box.Right},{y} {x},{box.Bottom} {box.Left},{y}"/>""");

        var radius = shape == NodeShape.Box ? 0 : 6;
        return Invariant($"""<rect x="{box.Left}" y="{box.Top}" width="{width}" height="{height}" rx="{radius}"/>""");
    }

    // Several lines share one left edge, so that code in a label keeps its shape.
    private static void DrawText(ExportContext export, string[] lines, long x, long y)
    {
        var start = lines.Length == 1 ? x : x - (long)(lines.Max(Cells.Width) * VectorLayout.CellWidth / 2);
        var anchor = lines.Length == 1 ? null : " text-anchor=\"start\"";
        for (var row = 0; row < lines.Length; row++)
        {
            var rowsBelowMiddle = row - ((lines.Length - 1) / 2.0);
            var baseline = y + 4.5 + (VectorLayout.LineHeight * rowsBelowMiddle);
            var style = $"fill=\"#1f2328\"{anchor} xml:space=\"preserve\"";
            export.Line($"""<text x="{start}" y="{baseline}" {style}>{Escape(lines[row])}</text>""");
        }
    }

    private static string Escape(string text) => SecurityElement.Escape(text);
}

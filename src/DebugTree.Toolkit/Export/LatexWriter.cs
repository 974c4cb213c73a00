using System.Globalization;
using System.Text;

namespace DebugTree.Toolkit;

/// <summary>TikZ with every node placed by us, since TeX's own tree packages recurse on depth.</summary>
internal static class LatexWriter
{
    // A 10-point typewriter character is 5.25 points wide.
    private const double PointsPerUnit = 5.25 / Drawing.CellWidth;
    private const double MaxPoints = 16_000;

    private const string Preamble = """
        \documentclass{article}
        \usepackage{tikz}
        \usetikzlibrary{shapes.geometric}
        % pdflatex has no glyph for most of Unicode, and shows the code. XeLaTeX and LuaLaTeX show the character, given a font that has it.
        \ifdefined\Umathchar \newcommand{\treechar}[2]{#2} \else \newcommand{\treechar}[2]{{\tiny #1}} \fi
        \begin{document}
        \setbox0=\hbox{%
        """;

    private const string Ending = """
        \end{tikzpicture}}
        % The page is cut to the picture.
        \ifdefined\pdfpagewidth \else \let\pdfpagewidth\pagewidth \let\pdfpageheight\pageheight \fi
        \pdfpagewidth=\wd0 \pdfpageheight=\dimexpr\ht0+\dp0\relax \hoffset=-1in \voffset=-1in
        \shipout\box0
        \end{document}
        """;

    public static void Write(Sheet sheet)
    {
        var (tree, drawing) = (sheet.Tree, new Drawing(sheet));
        if (Math.Max(drawing.Width, drawing.Height) * PointsPerUnit > MaxPoints)
            throw new TreeTooLargeException("The picture would be more than 5.6 metres across, which TeX cannot measure. Filter the tree first, or draw it sideways.");

        sheet.Raw(Preamble);
        sheet.Raw(@"\begin{tikzpicture}[every node/.style={font=\ttfamily, align=center, inner sep=2pt}]");
        sheet.Line($@"\useasboundingbox (0,0) rectangle ({drawing.Width * PointsPerUnit:0}pt,-{drawing.Height * PointsPerUnit:0}pt);");
        for (var i = 0; i < tree.Count; i++)
        {
            if (tree.Nodes[i].IsPlaceholder)
                continue;

            if (tree.Parents[i] >= 0)
            {
                var (points, label) = drawing.Edge(tree.Parents[i], i, sheet.Sideways);
                sheet.Raw($@"\draw[gray] {string.Join(" -- ", points.Select(At))};");
                if (sheet.Edge(i) is { } edge)
                    sheet.Raw($@"\node[fill=white] at {At(label)} {{{Escape(edge)}}};");
            }

            var box = drawing.Boxes[i];
            var shape = sheet.Shape(i) switch { NodeShape.Box => "rectangle", NodeShape.Ellipse => "ellipse", NodeShape.Diamond => "diamond, aspect=3", _ => "rounded corners" };
            var fill = sheet.Tint(i) is null ? "black!3" : (tree.Nodes[i].Marks & NodeMarks.Added) != 0 ? "green!15" : "red!15";
            var own = string.Concat(sheet.Attributes(i).Select(static option => option.Value.Length == 0 ? $", {option.Key}" : $", {option.Key}={{{option.Value}}}"));
            var text = string.Join(@"\\", drawing.Lines[i].Select(static line => $@"\mbox{{{Escape(line)}}}"));
            sheet.Line($@"\node[draw, {shape}, fill={fill}, minimum width={box.Width * PointsPerUnit:0}pt, minimum height={box.Height * PointsPerUnit:0}pt{own}] at {At((box.X, box.Y))} {{{text}}};");
        }

        sheet.Raw(Ending);
    }

    // In points, because TikZ overflows on a plain number above 16,383.
    private static string At((long X, long Y) point) => FormattableString.Invariant($"({point.X * PointsPerUnit:0.#}pt,-{point.Y * PointsPerUnit:0.#}pt)");

    // The typewriter font has every ASCII character but the two quotes at its own code, so that is the one safe way to write punctuation.
    private static string Escape(string text)
    {
        var escaped = new StringBuilder();
        for (var i = 0; i < text.Length; i++)
        {
            var length = char.IsSurrogatePair(text, i) ? 2 : 1;
            var point = length == 2 ? char.ConvertToUtf32(text, i) : text[i];
            escaped.Append(
                point == ' ' ? @"\ "
                : point is '`' or '\'' ? point == '`' ? @"{\char18}" : @"{\char13}"
                : point < 128 ? char.IsLetterOrDigit(text[i]) ? text[i].ToString() : $@"{{\char{point.ToString(CultureInfo.InvariantCulture)}}}"
                : point == 'µ' ? @"$\mu$"
                : point == '✗' ? @"$\times$"
                : point is >= 0xC0 and <= 0xFF && text[i] is not ('Ð' or 'Þ' or 'ð' or 'þ' or '×' or '÷') ? text[i].ToString()
                : $@"\treechar{{{point.ToString("X4", CultureInfo.InvariantCulture)}}}{{{text.Substring(i, length)}}}");
            i += length - 1;
        }

        return escaped.ToString();
    }
}

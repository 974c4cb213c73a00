using System.Globalization;
using System.Text.RegularExpressions;

namespace DebugTree.Toolkit;

/// <summary>TikZ with every node placed by us, since TeX's own tree packages recurse on depth.</summary>
internal static class LatexWriter
{
    // A 10-point typewriter character is 5.25 points wide.
    private const double PointsPerUnit = 5.25 / VectorLayout.CellWidth;
    private const double MaxPoints = 16_000;

    private const string Preamble = """
        \documentclass{article}
        \usepackage{tikz}
        \usetikzlibrary{shapes.geometric}
        % pdflatex has no glyph for most of Unicode, and shows the code. XeLaTeX and LuaLaTeX show the character.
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

    private static readonly Regex CodePoint = new(@"[\ud800-\udbff][\udc00-\udfff]|[^A-Za-z0-9]");

    // TikZ's values use these characters, as in "red!20" and "above:2.5cm", and none is special to TeX.
    private static readonly Regex OptionCodePoint = new(@"[\ud800-\udbff][\udc00-\udfff]|[^A-Za-z0-9 !()*+,./:<=>-]");

    // A font can only be named by commands. These change nothing else.
    private static readonly Regex FontCommands = new(
        @"^(?:\\(?:(?:bf|md)series|(?:it|sl|sc|up)shape|(?:rm|sf|tt)family|tiny|small|(?:script|footnote|normal)size"
        + @"|[lL]arge|LARGE|[hH]uge) ?)+\z");

    public static void Write(ExportContext export)
    {
        var drawing = new VectorLayout(export);
        var width = drawing.Width * PointsPerUnit;
        var height = drawing.Height * PointsPerUnit;
        if (Math.Max(width, height) > MaxPoints)
        {
            throw new TreeTooLargeException(
                "The picture would be more than 5.6 metres across, which TeX cannot measure. "
                + "Filter the tree first, or draw it sideways.");
        }

        export.Raw(Preamble);
        export.Raw(@"\begin{tikzpicture}[every node/.style={font=\ttfamily, align=center, inner sep=2pt}]");
        export.Line($@"\useasboundingbox (0,0) rectangle ({width:0}pt,-{height:0}pt);");
        drawing.Write(WriteEdge, WriteNode);
        export.Raw(Ending);
    }

    private static void WriteEdge(ExportContext export, VectorLayout drawing, int i)
    {
        var (points, label) = drawing.EdgeTo(i);
        export.Raw($@"\draw[gray] {string.Join(" -- ", points.Select(At))};");
        if (export.Edge(i) is { } edge)
            export.Raw($@"\node[fill=white] at {At(label)} {{{Escape(edge)}}};");
    }

    private static void WriteNode(ExportContext export, VectorLayout drawing, int i)
    {
        var box = drawing.Boxes[i];
        var width = box.Width * PointsPerUnit;
        var height = box.Height * PointsPerUnit;
        var look = $"draw, {OutlineOf(export.Shape(i))}, fill={FillOf(export, i)}";
        var size = FormattableString.Invariant($"minimum width={width:0}pt, minimum height={height:0}pt");
        var own = string.Concat(export.Attributes(i).Select(Option));
        var text = string.Join(@"\\", drawing.Lines[i].Select(static line => $@"\mbox{{{Escape(line)}}}"));
        export.Raw($@"\node[{look}, {size}{own}] at {At(box.Center)} {{{text}}};");
    }

    private static string OutlineOf(NodeShape shape) => shape switch
    {
        NodeShape.Box => "rectangle",
        NodeShape.Ellipse => "ellipse",
        NodeShape.Diamond => "diamond, aspect=3",
        _ => "rounded corners",
    };

    private static string FillOf(ExportContext export, int i) => export.FillColor(i) switch
    {
        ExportContext.Green => "green!15",
        ExportContext.Red => "red!15",
        _ => "black!3",
    };

    private static string Option(KeyValuePair<string, string> option)
    {
        if (option.Value.Length == 0)
            return $", {option.Key}";

        var value = FontCommands.IsMatch(option.Value)
            ? option.Value
            : OptionCodePoint.Replace(NodeText.OneLine(option.Value), Escape);
        return $", {option.Key}={{{value}}}";
    }

    // In points, because TikZ overflows on a plain number above 16,383.
    private static string At(VectorLayout.Point point) =>
        FormattableString.Invariant($"({point.X * PointsPerUnit:0.#}pt,-{point.Y * PointsPerUnit:0.#}pt)");

    private static string Escape(string text) => CodePoint.Replace(text, Escape);

    private static string Escape(Match match) =>
        match.Length == 1 ? Escape(match.Value[0]) : TreeChar(char.ConvertToUtf32(match.Value, 0), match.Value);

    // The typewriter font has every ASCII character but the two quotes at its own code, so that is the one safe way
    // to write punctuation.
    private static string Escape(char c) => c switch
    {
        ' ' => @"\ ",
        '`' => @"{\char18}",
        '\'' => @"{\char13}",
        < '\u0080' => $@"{{\char{((int)c).ToString(CultureInfo.InvariantCulture)}}}",
        'µ' => @"$\mu$",
        '✗' => @"$\times$",
        >= 'À' and <= 'ÿ' and not ('Ð' or 'Þ' or 'ð' or 'þ' or '×' or '÷') => c.ToString(),
        _ => TreeChar(c, c.ToString()),
    };

    private static string TreeChar(int codePoint, string character)
    {
        var code = codePoint.ToString("X4", CultureInfo.InvariantCulture);
        return $@"\treechar{{{code}}}{{{character}}}";
    }
}

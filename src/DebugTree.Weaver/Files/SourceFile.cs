using DebugTree.Source;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>The lines of a source file, counted as the compiler counts them.</summary>
internal sealed class SourceFile(byte[] bytes)
{
    private readonly string[] _lines = SourceCode.LinesOf(bytes);

    /// <summary>A statement on one line, without its comments; null if the file has no such place.</summary>
    public string? TextOf(SequencePoint point)
    {
        if (point.EndLine > _lines.Length || point.StartLine < 1 || point.StartColumn < 1)
            return null;

        var lines = _lines[(point.StartLine - 1)..point.EndLine];
        lines[^1] = lines[^1][..Math.Clamp(point.EndColumn - 1, 0, lines[^1].Length)];
        lines[0] = lines[0][Math.Min(point.StartColumn - 1, lines[0].Length)..];
        var bare = SourceComments.Remove(string.Join('\n', lines)).Split('\n', StringSplitOptions.TrimEntries);
        var code = bare.Where(static line => line.Length > 0);
        return SourceCode.Shorten(string.Join(' ', code));
    }

    /// <summary>
    /// The symbols have a <c>foreach</c> in pieces. This gives its whole head for the piece that takes an item, and for
    /// the one that makes the collection. It is null for any other place.
    /// </summary>
    public (string Header, bool IsItem)? ForeachAround(SequencePoint point)
    {
        var line = point.StartLine <= _lines.Length ? _lines[point.StartLine - 1] : "";
        var column = Math.Clamp(point.StartColumn - 1, 0, line.Length);
        var keyword = line.LastIndexOf("foreach (", column, StringComparison.Ordinal);
        var open = keyword + "foreach ".Length;
        var close = keyword < 0 ? -1 : ClosingBracket(line, open);
        if (close < point.EndColumn - 1 || point.StartLine != point.EndLine)
            return null;

        var header = SourceComments.Remove(line[keyword..(close + 1)]);
        return (header, point.StartColumn - 2 == open);
    }

    private static int ClosingBracket(string line, int open)
    {
        var depth = 0;
        for (var i = open; i < line.Length; i++)
        {
            depth += line[i] switch { '(' => 1, ')' => -1, _ => 0 };
            if (depth == 0)
                return i;
        }

        return -1;
    }
}

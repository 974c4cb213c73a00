using System.Text;

namespace DebugTree.Cli;

/// <summary>Splits text into rows and cells. It skips comments, empty rows, ruled lines and Markdown fences.</summary>
internal sealed class RowScanner(string text, Separator separator)
{
    // The first spelling of each cell that is not ASCII. macOS writes é as two characters, and most else as one.
    private readonly Dictionary<string, string> _spellings = [];
    private int _at;
    private long _line = 1;

    /// <summary>The line of a quote that is never closed, at which the rows stopped.</summary>
    public long? UnclosedQuote { get; private set; }

    /// <summary>The line of the first comment that may be meant as a row, such as <c>#12,Ann</c>.</summary>
    public long? DoubtfulComment { get; private set; }

    private bool IsAtLineEnd => _at == text.Length || text[_at] == '\n';

    private bool IsAtCellEnd => IsAtLineEnd || separator.LengthAt(text, _at) > 0;

    public IEnumerable<TableRow> Rows()
    {
        while (_at < text.Length)
        {
            var row = ReadLine();
            if (UnclosedQuote is not null)
                yield break;
            if (row is not null && HasContent(row))
                yield return row;

            _at++;
            _line++;
        }
    }

    private static bool HasContent(TableRow row) => !IsFence(row) && row.Cells.Any(IsContent);

    private static bool IsContent(string cell) => cell.Length > 0 && !IsRule(cell);

    // Text that was copied from Markdown keeps these.
    private static bool IsFence(TableRow row) => row.FilledCount == 1 && row[0] is ['`', '`', '`', ..];

    // Database shells and Markdown draw a line under the header.
    private static bool IsRule(string cell) => cell.Contains("--") && cell.All(static c => c is '-' or '+' or ':');

    private TableRow? ReadLine()
    {
        SkipPadding();
        if (!IsAtLineEnd && text[_at] == '#')
        {
            SkipComment();
            return null;
        }

        var line = _line;
        List<string> cells = [ReadCell()];
        while (!IsAtLineEnd)
        {
            _at += separator.LengthAt(text, _at);
            cells.Add(ReadCell());
        }

        return new TableRow(cells, line);
    }

    private void SkipComment()
    {
        _at++;
        var startsLikeCell = !IsAtLineEnd && !char.IsWhiteSpace(text[_at]);
        while (!IsAtLineEnd)
        {
            if (startsLikeCell && separator != Separator.Blanks && IsAtCellEnd)
                DoubtfulComment ??= _line;
            _at++;
        }
    }

    private void SkipPadding()
    {
        while (!IsAtLineEnd && char.IsWhiteSpace(text[_at]) && (separator == Separator.Blanks || !IsAtCellEnd))
            _at++;
    }

    private string ReadCell()
    {
        SkipPadding();
        var start = _at;
        if (!IsAtLineEnd && text[_at] == '"')
            SkipQuoted();

        while (!IsAtCellEnd)
            _at = OpensInnerQuote() ? EndOfInnerQuote() : _at + 1;

        var cell = text.Substring(start, _at - start).Trim();

        // Graphviz ends each edge with a semicolon.
        if (separator == Separator.Arrow && IsAtLineEnd)
            cell = cell.TrimEnd(';').TrimEnd();
        return InFirstSpelling(Unquote(cell));
    }

    private string InFirstSpelling(string cell)
    {
        if (Ascii.IsValid(cell))
            return cell;

        var key = UnicodeDecomposition.KeyOf(cell);
        return _spellings.TryAdd(key, cell) ? cell : _spellings[key];
    }

    private void SkipQuoted()
    {
        var firstLine = _line;
        for (_at++; _at < text.Length; _at++)
        {
            if (text[_at] == '\n')
                _line++;
            if (text[_at] != '"')
                continue;

            _at++;
            var isDoubled = _at < text.Length && text[_at] == '"';
            if (isDoubled)
                continue;

            // A stray quote would otherwise swallow every row up to the next quoted cell.
            if (_line > firstLine && _at < text.Length && char.IsLetterOrDigit(text[_at]))
                UnclosedQuote = firstLine;
            return;
        }

        UnclosedQuote = firstLine;
    }

    // The quotes in Say("a, b") keep the cell together, but the one in 5" pipe means inches.
    private bool OpensInnerQuote() => text[_at] == '"' && !char.IsLetterOrDigit(text[_at - 1]);

    private int EndOfInnerQuote()
    {
        var length = text.AsSpan(_at + 1).IndexOfAny('"', '\n');
        var isClosed = length >= 0 && text[_at + 1 + length] == '"';
        return isClosed ? _at + length + 2 : _at + 1;
    }

    private static string Unquote(string cell) => cell is ['"', .., '"'] ? cell[1..^1].Replace("\"\"", "\"") : cell;
}

using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace DebugTree.Toolkit;

/// <summary>Reads a printed listing or indented text. A node's depth follows from its line's indentation.</summary>
internal sealed class ListingReader
{
    private static readonly Regex AnsiColors = new("\e\\[[0-9;]*m");
    private static readonly Regex Restart = new(@"^\[([0-9]{1,9})\] ");
    private static readonly Regex Numbered = new(@"^(?<pad> *)(?<depth>[0-9]{1,9})\.(?<count>[0-9]{1,9})( |$)");
    private static readonly Regex RootMark = new("^[●─━═] ");

    // A later line of logged text, which is no node whatever it looks like.
    private static readonly Regex LaterLine = new(@"^(?:\[[0-9]{1,9}\] )?[ \t\u00a0│┃║┊|]+(?:┆|::)(?: |$)");

    // Guides, then a joint of any built-in style. The ASCII ones need a blank after them, to tell them from text.
    private static readonly Regex Joint = new(
        @"^(?<guides>[ \u00a0│┃║┊|]*?)"
        + @"(?:[├└╰┣┗╠╚╞╘][─━═╌]*[╼●]?[ \u00a0]?"
        + @"|[┊'](?:╌*[-╼]|╌+)( |$)"
        + @"|[|`+\\]-+( |$))");

    private readonly PreorderBuilder _builder = new();
    private readonly List<long> _columns = [];
    private readonly StringBuilder _text = new();

    private bool _isLogged;

    // Where the open node's label starts in its line, which is where its later lines go on.
    private int _labelColumn;

    // A child's joint stands left of its parent's label, or right at it. One further right is part of that label.
    private long _furthestJoint = long.MaxValue;

    public static IReadOnlyList<TreeNode> Read(TextReader input, long maxLines = long.MaxValue)
    {
        var lines = ReadLines(input, maxLines);
        if (WindowsTree.Read(lines) is { } folders)
            return folders;

        var listing = new ListingReader();
        var add = listing.ReaderFor(lines);
        foreach (var line in lines)
        {
            if (!listing.TryContinueLogged(line))
                add(line);
        }

        listing.EndNode();
        return listing._builder.Finish();
    }

    /// <summary>The lines that are not blank, without colours and without the margin that they share.</summary>
    private static List<string> ReadLines(TextReader input, long maxLines)
    {
        var plain = new LineReader(input).FilledLines(maxLines).Select(static line => AnsiColors.Replace(line, ""));
        var lines = plain.Where(static line => !string.IsNullOrWhiteSpace(line)).ToList();

        // A test report or an e-mail indents everything that it quotes.
        var margin = lines.Count == 0 ? 0 : lines.Min(Indent);
        return lines.ConvertAll(line => line.Remove(0, margin));
    }

    private static bool IsGuide(char c) => c is ' ' or '\u00a0' or '│' or '┃' or '║' or '┊' or '|';

    private static int Indent(string line) => line.Length - line.TrimStart(' ', '\t').Length;

    private static bool IsNumbered(List<string> lines)
    {
        var first = lines.Find(Numbered.IsMatch);
        if (first is null || first == lines[0] || !first.StartsWith("1.1 ", StringComparison.Ordinal))
            return false;

        var numbers = lines.Select(static line => Numbered.Match(line)).Where(static match => match.Success);
        return numbers.All(IsPaddedToItsDepth);
    }

    private static bool IsPaddedToItsDepth(Match number) =>
        number.Groups["pad"].Length == 4 * (Integer(number.Groups["depth"]) - 1);

    private static int IndentColumns(string line)
    {
        const int TabWidth = 8;
        var columns = 0;
        foreach (var blank in line.AsSpan(0, Indent(line)))
            columns += blank == '\t' ? TabWidth - (columns % TabWidth) : 1;
        return columns;
    }

    private static long Integer(Group digits) => long.Parse(digits.Value, CultureInfo.InvariantCulture);

    private Action<string> ReaderFor(List<string> lines)
    {
        if (lines.Exists(Joint.IsMatch))
            return AddDrawn;
        return IsNumbered(lines) ? AddNumbered : AddIndented;
    }

    private void AddDrawn(string line)
    {
        var (skipped, rest) = WithoutRestart(line);
        var restStart = line.Length - rest.Length;
        var joint = Joint.Match(rest);
        var column = skipped + joint.Groups["guides"].Length;
        if (joint.Success && column <= _furthestJoint)
        {
            Start(column, rest.Remove(0, joint.Length), labelColumn: restStart + joint.Length);
            _furthestJoint = skipped + joint.Length;
        }
        else if (_builder.Depth > 0 && (skipped > 0 || IsGuide(line[0])))
        {
            Continue(line, restStart);
        }
        else
        {
            var mark = RootMark.Match(line);
            Start(column: -1, line.Remove(0, mark.Length), labelColumn: mark.Length);
            _furthestJoint = long.MaxValue;
        }
    }

    private void AddNumbered(string line)
    {
        var (_, rest) = WithoutRestart(line);
        var restStart = line.Length - rest.Length;
        if (Numbered.Match(rest) is { Success: true } number)
            Start(Integer(number.Groups["depth"]), rest.Remove(0, number.Length), restStart + number.Length);
        else if (rest.StartsWith(" ", StringComparison.Ordinal) && _builder.Depth > 0)
            Continue(line, restStart);
        else
            Start(column: 0, line, labelColumn: 0);
    }

    private void AddIndented(string line)
    {
        var (skipped, rest) = WithoutRestart(line);
        Start(skipped + IndentColumns(rest), rest.TrimStart(' ', '\t'), labelColumn: 0);
    }

    /// <summary>Takes off a mark such as <c>[100]</c>, and gives the columns that it stands for.</summary>
    private (long Columns, string Line) WithoutRestart(string line)
    {
        var mark = Restart.Match(line);
        if (!mark.Success)
            return (0, line);

        var levels = Integer(mark.Groups[1]);
        if (levels == 0 || levels > _columns.Count)
            return (0, line);

        var columnsPerLevel = _columns.Count > 2 ? _columns[2] - _columns[1] : 1;
        return (levels * columnsPerLevel, line.Remove(0, mark.Length));
    }

    private void Start(long column, string text, int labelColumn)
    {
        EndNode();
        while (_columns.Count > 0 && _columns[_columns.Count - 1] >= column)
            _columns.RemoveAt(_columns.Count - 1);

        _builder.Add(_columns.Count, new TreeNode(null));
        _columns.Add(column);
        _text.Append(text);
        _labelColumn = labelColumn;
    }

    private void Continue(string line, int start)
    {
        while (start < Math.Min(line.Length, _labelColumn) && IsGuide(line[start]))
            start++;
        _text.Append('\n').Append(line, start, line.Length - start);
    }

    private bool TryContinueLogged(string line)
    {
        if (_builder.Depth == 0 || LaterLine.Match(line) is not { Success: true } mark)
            return false;

        _text.Append('\n').Append(line.Remove(0, mark.Length));
        _isLogged = true;
        return true;
    }

    private void EndNode()
    {
        if (_builder.Depth > 0)
            _builder.Last = ListingLine.Parse(_text.ToString(), _isLogged);
        _text.Clear();
        _isLogged = false;
    }
}

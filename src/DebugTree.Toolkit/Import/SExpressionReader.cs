using System.Text.RegularExpressions;

namespace DebugTree.Toolkit;

/// <summary>Reads S-expressions. A list's first atom is its label, and the rest are its children.</summary>
internal sealed class SExpressionReader(string text, long maxNodes = long.MaxValue)
{
    private static readonly Regex Token = new(
        """
        \G(?: \s+                                         # blanks
            | ;[^\n]*                                     # a comment
            | [()]                                        # a bracket
            | (?<range>\[\d+,\ \d+\]\ -\ \[\d+,\ \d+\])   # a tree-sitter range
            | "(?>[^"\\]+|\\[\s\S])*"                     # a string
            | [^\s()"]+                                   # an atom
          )
        """,
        RegexOptions.IgnorePatternWhitespace);

    private static readonly Regex RestOfLine = new(@"\G.*");

    private readonly PreorderBuilder _builder = new(maxNodes);
    private readonly Stack<int> _openedOn = new();
    private int _line = 1;
    private string? _field;
    private bool _needsHead;

    public IReadOnlyList<TreeNode> Read()
    {
        var at = 0;
        while (at < text.Length)
        {
            var taken = ReadToken(at);
            at += taken.Length;
            _line += taken.Count(static c => c == '\n');
        }

        if (_builder.Depth > 0)
            throw new TreeReadException("A bracket is never closed.", _openedOn.Peek());

        var roots = _builder.Finish();
        if (roots.Count == 0 && !string.IsNullOrWhiteSpace(text))
            throw new TreeReadException("There is no expression in brackets.", 1);
        return roots;
    }

    // "[0, 4] - [2, 1]" becomes "0:4-2:1".
    private static string ShortRange(string range) =>
        range.Replace("[", "").Replace("]", "").Replace(", ", ":").Replace(" ", "");

    /// <returns>The text that it used up.</returns>
    private string ReadToken(int at)
    {
        var match = Token.Match(text, at);
        if (!match.Success)
            throw new TreeReadException("A string is never closed.", _line);

        var token = match.Value;
        if (char.IsWhiteSpace(token[0]))
            return token;

        // After a tree with errors, tree-sitter prints a line with the file's name and the first error.
        if (_builder.Depth == 0 && token is not ("(" or ")"))
            return RestOfLine.Match(text, at).Value;

        if (match.Groups["range"].Success)
            _builder.Last = _builder.Last with { Meta = ShortRange(token) };
        else if (token[0] != ';')
            Accept(token);
        return token;
    }

    private void Accept(string token)
    {
        var field = _field;
        var isHead = _needsHead;
        _field = null;
        _needsHead = token == "(";

        if (token == "(")
        {
            _builder.Open(new TreeNode("()") { EdgeLabel = field }, _line);
            _openedOn.Push(_line);
        }
        else if (token == ")")
        {
            if (_builder.Depth == 0)
                throw new TreeReadException("A bracket closes nothing.", _line);
            if (field is not null)
                _builder.Leaf(new TreeNode(field + ":"));
            _builder.Close();
            _openedOn.Pop();
        }
        else if (isHead)
        {
            _builder.Last = _builder.Last with { Label = token, IsFailed = token is "ERROR" or "MISSING" };
        }
        else if (field is null && token is [_, .., ':'])
        {
            _field = token.Remove(token.Length - 1);
        }
        else
        {
            _builder.Leaf(new TreeNode(token) { EdgeLabel = field });
        }
    }
}

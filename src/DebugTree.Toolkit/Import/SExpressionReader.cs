using System.Text.RegularExpressions;

namespace DebugTree.Toolkit;

internal sealed class SExpressionReader(string text)
{
    // In order: blanks or a comment, a bracket, a tree-sitter range, a string, an atom.
    private static readonly Regex Token = new("""\G(?:\s+|;[^\n]*|[()]|(?<range>\[\d+, \d+\] - \[\d+, \d+\])|"(?>[^"\\]+|\\[\s\S])*"|[^\s()"]+)""");

    private readonly Outline _outline = new();
    private readonly Stack<int> _openedOn = new();
    private int _line = 1;
    private string? _field;
    private bool _needsHead;

    public IReadOnlyList<TreeNode> Read()
    {
        for (var at = 0; at < text.Length;)
        {
            var token = Token.Match(text, at) is { Success: true } match ? match : throw new TreeReadException("A string is never closed.", _line);
            var value = token.Value;

            // After a tree with errors, tree-sitter prints a line with the file's name and the first error.
            if (_outline.Depth == 0 && value is not ("(" or ")") && !char.IsWhiteSpace(value[0]))
                value = text.Substring(at, (text.IndexOf('\n', at) is >= 0 and var end ? end : text.Length) - at);
            else if (token.Groups["range"].Success)
                _outline.Last = _outline.Last with { Meta = value.Replace("[", "").Replace("]", "").Replace(", ", ":").Replace(" ", "") };
            else if (value[0] != ';' && !char.IsWhiteSpace(value[0]))
                Accept(value);

            at += value.Length;
            _line += value.Count(static c => c == '\n');
        }

        if (_outline.Depth > 0)
            throw new TreeReadException("A bracket is never closed.", _openedOn.Peek());
        return _outline.Finish() is var roots && (roots.Count > 0 || string.IsNullOrWhiteSpace(text)) ? roots : throw new TreeReadException("There is no expression in brackets.", 1);
    }

    private void Accept(string token)
    {
        var (field, isHead) = (_field, _needsHead);
        (_field, _needsHead) = (null, token == "(");
        if (token == "(")
        {
            _outline.Open(new TreeNode("()") { EdgeLabel = field }, _line);
            _openedOn.Push(_line);
        }
        else if (token == ")")
        {
            if (_outline.Depth == 0)
                throw new TreeReadException("A bracket closes nothing.", _line);
            if (field is not null)
                _outline.Leaf(new TreeNode(field + ":"));
            _outline.Close();
            _openedOn.Pop();
        }
        else if (isHead)
        {
            _outline.Last = _outline.Last with { Label = token, IsFailed = token is "ERROR" or "MISSING" };
        }
        else if (field is null && token.Length > 1 && token[token.Length - 1] == ':')
        {
            _field = token.Remove(token.Length - 1);
        }
        else
        {
            _outline.Leaf(new TreeNode(token) { EdgeLabel = field });
        }
    }
}

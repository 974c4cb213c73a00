using System.Buffers;
using System.Text.RegularExpressions;

namespace DebugTree.Analysis;

/// <summary>Tries a pattern on a node's text and exception, without making the node.</summary>
/// <param name="compileAfter">Compiling takes tens of milliseconds, so it waits for this many tries.</param>
internal sealed class NodeMatcher(Regex pattern, int compileAfter = 100_000)
{
    private static readonly SearchValues<char> Operators = SearchValues.Create(@"\*+?|{[()^$.");

    private readonly string? _literal = LiteralOf(pattern);
    private Regex _regex = pattern;
    private long _tries;

    public bool IsMatch(NodeCursor node) =>
        IsMatch(node.Heading) || (node.Exception is { } exception && IsMatch(exception.Summary));

    public bool IsMatch(ReadOnlySpan<char> text)
    {
        if (_literal is not null)
            return text.Contains(_literal, StringComparison.Ordinal);

        _tries++;
        if (_tries == compileAfter)
            _regex = new Regex(_regex.ToString(), _regex.Options | RegexOptions.Compiled, _regex.MatchTimeout);
        return _regex.IsMatch(text);
    }

    /// <returns>The text that the pattern stands for, if a plain search finds the same.</returns>
    private static string? LiteralOf(Regex regex)
    {
        var text = regex.ToString();
        return regex.Options == RegexOptions.None && !text.AsSpan().ContainsAny(Operators) ? text : null;
    }
}

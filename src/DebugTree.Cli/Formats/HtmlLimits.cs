using System.Text.RegularExpressions;

namespace DebugTree.Cli;

/// <summary>
/// Counts a page's tags before it is parsed. The parser takes quadratic time over deep nesting, and about a kilobyte
/// for each element.
/// </summary>
internal sealed partial class HtmlLimits
{
    private readonly List<string> _open = [];

    // For each element that needs no end tag, such as <td>, how many others were open at its latest start.
    private readonly Dictionary<string, int> _optionalEnds = [];

    // The parser copies each unclosed tag such as <b> into every later paragraph.
    private readonly List<(string Name, string Tag)> _formatting = [];

    // Text that follows a start tag may be all that its element holds, and is then no node of its own.
    private bool _followsStartTag;
    private long _nodes;

    public static void Check(string text)
    {
        var limits = new HtmlLimits();
        var textStart = 0;
        foreach (var match in Tag().EnumerateMatches(text))
        {
            var textBefore = text.AsSpan(textStart, match.Index - textStart);
            textStart = match.Index + match.Length;
            if (text[match.Index + 1] != '!')
                limits.Add(text.AsSpan(match.Index, match.Length), followsText: !textBefore.IsWhiteSpace());

            NodeLimit.Check(limits._nodes);
            if (Math.Max(limits._open.Count, limits._formatting.Count) > PlainData.MaxNesting)
                throw PlainData.TooDeep(1 + text.AsSpan(0, match.Index).Count('\n'));
        }
    }

    private static int CountAttributes(ReadOnlySpan<char> tag)
    {
        var startTag = tag.IndexOf('>') is >= 0 and var end ? tag[..end] : tag;
        return startTag.ContainsAny(" \t\n") ? Attribute().Count(startTag) : 0;
    }

    private static string NameOf(ReadOnlySpan<char> tag)
    {
        var rest = tag.TrimStart("</");
        var name = rest.IndexOfAny(" \t\n/>") is >= 0 and var end ? rest[..end] : rest;
        return name.ToString().ToLowerInvariant();
    }

    private static bool IsVoid(string name) => name
        is "area" or "base" or "br" or "col" or "embed" or "hr" or "img" or "input" or "link" or "meta" or "param"
        or "source" or "track" or "wbr";

    private static bool NeedsNoEnd(string name) =>
        name is "a" or "dd" or "dt" or "li" or "option" or "p" or "td" or "th" or "tr";

    private static bool IsFormatting(string name) => name
        is "b" or "big" or "code" or "em" or "font" or "i" or "s" or "small" or "strike" or "strong" or "tt" or "u";

    private static bool IsInline(string name) => name == "span" || IsFormatting(name);

    // A browser ignores the slash of <div/>, but SVG's elements do end with one.
    private static bool IsWholeElement(ReadOnlySpan<char> tag, string name) =>
        IsVoid(name) || name is "script" or "style" || (tag.EndsWith("/>") && name is not ("div" or "span"));

    private void Add(ReadOnlySpan<char> tag, bool followsText)
    {
        var name = NameOf(tag);
        if (followsText && !_followsStartTag)
            _nodes++;

        _followsStartTag = tag[1] != '/' && !IsWholeElement(tag, name);
        if (tag[1] == '/')
            Close(name);
        else
            Open(tag, name);
    }

    private void Open(ReadOnlySpan<char> tag, string name)
    {
        _nodes += 1 + CountAttributes(tag);
        if (name is "td" or "th")
            _formatting.Clear();
        else if (IsFormatting(name) && !_formatting.Contains((name, tag.ToString())))
            _formatting.Add((name, tag.ToString()));
        else if (name is "p" or "li" or "dd" or "dt")
            _nodes += _formatting.Count;

        if (NeedsNoEnd(name))
            OpenWithOptionalEnd(name);
        else if (_followsStartTag)
            _open.Add(name);
    }

    // The next <td> ends the last one. After a block or a list, it may be nested in that one instead.
    private void OpenWithOptionalEnd(string name)
    {
        if (_optionalEnds.TryGetValue(name, out var depth) && _open.Skip(depth).All(IsInline))
            CloseFrom(depth);
        _optionalEnds[name] = _open.Count;
    }

    private void Close(string name)
    {
        if (_formatting.FindLastIndex(each => each.Name == name) is >= 0 and var closed)
            _formatting.RemoveAt(closed);
        else if (!IsFormatting(name) && !NeedsNoEnd(name))
            _nodes += Math.Max(0, _formatting.Count - 1);

        if (_optionalEnds.Remove(name, out var depth))
            CloseFrom(depth);
        else if (_open.LastIndexOf(name) is >= 0 and var index)
            CloseFrom(index);
    }

    private void CloseFrom(int depth)
    {
        if (depth < _open.Count)
            _open.RemoveRange(depth, _open.Count - depth);
    }

    // Comments, scripts and styles are matched whole, since what they hold is no markup.
    [GeneratedRegex(
        @"<!--[\s\S]*?(?:-->|\z)|<(script|style)\b[\s\S]*?(?:</\1[^<>]*>?|\z)|</?[a-z][^<>]*>?",
        RegexOptions.IgnoreCase)]
    private static partial Regex Tag();

    [GeneratedRegex("""\s[^\s=/]+(?:\s?=\s?(?:"[^"]*"?|'[^']*'?|\S*))?""")]
    private static partial Regex Attribute();
}

namespace DebugTree.Rendering;

/// <summary>Wraps a node's text beside its guides: between words, or inside a word that is too long.</summary>
internal sealed class LineWrapper(int width, Func<string, int>? measure, TextBuffer output, Action breakLine)
{
    // Deep in a tree the guides can take the whole width, and a line is then allowed to be longer.
    private const int LeastRoom = 8;

    private int _room;
    private int _used;

    // Held back, so that no line ends in blanks and none starts with the blanks at which it broke.
    private int _blanks;

    public void StartLine(int prefixWidth)
    {
        _room = Math.Max(LeastRoom, width - prefixWidth);
        _used = 0;
        _blanks = 0;
    }

    public void Append(string text)
    {
        var words = text.Replace("\t", "    ").Split(' ');
        for (var i = 0; i < words.Length; i++)
        {
            if (i > 0)
                _blanks++;
            if (words[i].Length > 0)
                AppendWord(words[i]);
        }
    }

    private void AppendWord(string word)
    {
        var pieces = Graphemes.Of(word).Select(grapheme => (Text: grapheme, Width: Measure(grapheme))).ToList();
        var followsWord = _used > 0 && _blanks > 0;
        if (followsWord && _used + _blanks + pieces.Sum(static piece => piece.Width) > _room)
            breakLine();

        // Indentation leaves room for a wide character. Blanks between words fit, or the line was broken at them.
        var blanks = _used > 0 ? _blanks : Math.Min(_blanks, _room - 2);
        output.Append(new string(' ', blanks));
        _used += blanks;
        _blanks = 0;
        foreach (var (piece, cells) in pieces)
        {
            if (_used > 0 && _used + cells > _room)
                breakLine();
            output.Append(piece);
            _used += cells;
        }
    }

    private int Measure(string grapheme) => measure?.Invoke(grapheme) ?? 1;
}

using System.Globalization;
using System.Runtime.CompilerServices;

namespace DebugTree.Rendering;

/// <summary>
/// Writes a node's guides, and users' text so that it stays text and stays inside them. Nodes must come in listing
/// order, since it remembers the guides that the ancestors left.
/// </summary>
internal sealed class LineWriter
{
    /// <summary>Follows each line's guides on request. Users' text cannot hold it, since it is escaped there.</summary>
    public const char EndOfPrefix = '\0';

    private readonly TextBuffer _output;
    private readonly LineWrapper? _wrapper;
    private readonly bool _isColored;
    private readonly bool _marksPrefixes;

    // A node's level is its depth plus this. Level 0 has no joint.
    private readonly int _firstLevel;

    // Plain lines go down to this level; -1 if some option concerns every line.
    private readonly int _deepestPlain;
    private char[] _guides = new char[64];
    private int _levelsLeftOut;
    private int _level;
    private int _number;
    private bool _hasWritten;
    private string _joint = "";
    private string? _color;
    private int _restartLevel;
    private string _restartMark = "";

    public LineWriter(TreeFormat format, TextBuffer output, bool marksPrefixes = false)
    {
        Format = format;
        Glyphs = Glyphs.For(format);
        _output = output;
        _marksPrefixes = marksPrefixes;
        _isColored = format.Color == ColorMode.Always;
        _firstLevel = format.ShowFirstLevel ? 1 : 0;
        if (format.WrapWidth is { } width)
            _wrapper = new LineWrapper(width, format.MeasureWidth, output, () => NextLine(default));

        var changesEveryLine = _isColored || marksPrefixes || ChangesEveryLine(format);
        _deepestPlain = changesEveryLine ? -1 : format.RestartDepth;
    }

    public TreeFormat Format { get; }

    public Glyphs Glyphs { get; }

    /// <summary>Whether the node that is being written has text from a log. Set after <see cref="Begin"/>.</summary>
    public bool IsLogged { get; set; }

    /// <summary>The fast path for a plain line. The depth of a top-level node is 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryWritePlain(int depth, SiblingPosition place, ReadOnlySpan<char> label)
    {
        if (_deepestPlain < 0 || Escaping.IndexOfSpecial(label) >= 0)
            return false;

        var level = depth + _firstLevel;
        if (level > 0 && level <= _deepestPlain)
        {
            _output.Append(_guides.AsSpan(0, (level - 1) * Glyphs.Guide.Length));
            _output.Append(Glyphs.Joint(place));
            SetGuide(depth, passes: (place & SiblingPosition.Last) == 0);
        }
        else
        {
            Begin(depth, place, NodeMarks.None, multiline: false, marker: null);
        }

        _output.Append(label);
        _output.EndLine();
        return true;
    }

    /// <summary>Starts a node's line.</summary>
    public void Begin(int depth, SiblingPosition place, NodeMarks marks, bool multiline, string? marker)
    {
        IsLogged = false;
        _level = depth + _firstLevel;
        if (_level == 0)
        {
            _number = 0;
            _joint = Format.Style.RootTip + (marker ?? Format.Style.Marker);
        }
        else
        {
            _number++;
            _joint = Glyphs.Joint(place, marks, multiline, marker);
            if (Format.Style.IsNumbered)
                _joint += FormattableString.Invariant($"{_level}.{_number} ");
        }

        WritePrefix(Math.Max(0, _level - 1) * Glyphs.Guide.Length, _joint);
        SetGuide(depth, passes: (place & SiblingPosition.Last) == 0);
    }

    /// <summary>Writes the empty lines that go before a node's, with the guides that pass there.</summary>
    public void Pad(int depth, SiblingPosition place, bool hasChildrenAbove)
    {
        _level = depth + _firstLevel;
        for (var i = 0; i < Format.VerticalPadding && _hasWritten; i++)
        {
            var tail = GuideAbove(place) + (hasChildrenAbove ? Glyphs.Guide : "");
            WritePrefix(Math.Max(0, _level - 1) * Glyphs.Guide.Length, tail.TrimEnd(' '));
            _output.EndLine();
        }

        _hasWritten = true;
    }

    /// <summary>
    /// Picks up in the middle of a tree, where the next line is at a depth. Only the guides that it can show are asked
    /// for.
    /// </summary>
    public void StartAt(int depth, Func<int, bool> ancestorIsLast)
    {
        _levelsLeftOut = Math.Max(0, depth + _firstLevel - 1) / Format.RestartDepth * Format.RestartDepth;
        for (var above = _levelsLeftOut; above < depth; above++)
            SetGuide(above, passes: !ancestorIsLast(above));
    }

    /// <summary>Says whether a guide passes the next descendants of the node at a depth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetGuide(int depth, bool passes)
    {
        var guide = passes ? Glyphs.Guide : Glyphs.Blank;
        var start = (depth + _firstLevel - 1 - _levelsLeftOut) * guide.Length;
        if (start < 0)
            return;
        if (start + guide.Length > _guides.Length)
            Array.Resize(ref _guides, 2 * (start + guide.Length));
        for (var i = 0; i < guide.Length; i++)
            _guides[start + i] = guide[i];
    }

    /// <summary>Writes text of our own, which needs no escaping.</summary>
    public void Raw(string text) => Emit(text.AsSpan());

    /// <summary>Writes a user's text.</summary>
    public void Text(string text)
    {
        var written = 0;
        var at = 0;
        while (true)
        {
            var ahead = Escaping.IndexOfSpecial(text.AsSpan(at));
            if (ahead < 0)
                break;

            at += ahead;
            var c = text[at];
            var next = at + 1 < text.Length ? text[at + 1] : '\0';
            var isPair = (c == '\r' && next == '\n') || char.IsSurrogatePair(c, next);
            var end = at + (isPair ? 2 : 1);
            var isBreak = c is '\r' or '\n';
            if (isBreak || (!isPair && Escaping.IsNeeded(c)))
            {
                Emit(text.AsSpan(written, at - written));
                written = end;
                if (!isBreak)
                    Raw(Escaping.Of(c));
                else if (Format.OneLineLabels)
                    Raw("\\n");
                else
                    NextLine(text.AsSpan(written));
            }

            at = end;
        }

        Emit(text.AsSpan(written));
    }

    /// <summary>Colours what follows; null ends the colour.</summary>
    public void Paint(string? color)
    {
        if (!_isColored || color == _color)
            return;
        if (_color is not null)
            _output.Append(Ansi.Reset);
        _output.Append(color ?? "");
        _color = color;
    }

    public void End()
    {
        Paint(null);
        _output.EndLine();
    }

    private static bool ChangesEveryLine(TreeFormat format) =>
        format is not { WrapWidth: null, Marker: null, MarkerAt: null, VerticalPadding: 0 }
        || format.Style is not { IsNumbered: false, RootTip: "" };

    /// <summary>What stands over a node's joint, on the empty lines before it.</summary>
    private string GuideAbove(SiblingPosition place)
    {
        if (_level == 0)
            return "";
        return place == SiblingPosition.Top ? Glyphs.Blank : Glyphs.Guide;
    }

    private void Emit(ReadOnlySpan<char> text)
    {
        if (_wrapper is null)
            _output.Append(text);
        else
            _wrapper.Append(text.ToString());
    }

    private void NextLine(ReadOnlySpan<char> text)
    {
        var color = _color;
        End();
        var (hanging, overlap) = _level == 0 ? (new string(' ', _joint.Length), 0) : Glyphs.Hanging(_joint);
        var needsMarks = IsLogged && Glyphs.ShowsNesting;
        if (needsMarks && _level == 0)
            hanging = hanging.PadLeft(2) + Glyphs.LaterLine;
        else if (needsMarks && Glyphs.CouldPassForNode(text))
            hanging += Glyphs.LaterLine;

        WritePrefix((_level * Glyphs.Guide.Length) - overlap, hanging);
        Paint(color);
    }

    private void WritePrefix(int columns, string tail)
    {
        var skipped = Math.Max(0, _level - 1) / Format.RestartDepth * Format.RestartDepth;
        if (skipped != _restartLevel)
        {
            _restartLevel = skipped;
            _restartMark = skipped == 0 ? "" : $"[{skipped.ToString(CultureInfo.InvariantCulture)}] ";
        }

        var margin = _level > 0 && _firstLevel == 0 ? Glyphs.RootMargin : "";
        var firstColumn = (skipped - _levelsLeftOut) * Glyphs.Guide.Length;
        var guides = _guides.AsSpan(firstColumn, columns - (skipped * Glyphs.Guide.Length));
        var width = _restartMark.Length + margin.Length + guides.Length + tail.Length;
        if (width > 0)
        {
            Paint(Ansi.Dim);
            _output.Append(_restartMark);
            _output.Append(margin);
            _output.Append(guides);
            _output.Append(tail);
            Paint(null);
        }

        if (_marksPrefixes)
            _output.Append([EndOfPrefix]);
        _wrapper?.StartLine(width);
    }
}

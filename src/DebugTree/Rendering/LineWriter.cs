using System.Globalization;
using System.Runtime.CompilerServices;

namespace DebugTree.Rendering;

/// <summary>
/// Writes a node's guides, and users' text so that it stays text and stays inside them. Nodes must come in listing
/// order, since it remembers the guides that the ancestors left.
/// </summary>
internal sealed class LineWriter(TreeFormat format, TextBuffer output)
{
    private readonly bool _isColored = format.Color == ColorMode.Always;
    private readonly int _firstLevel = format.ShowFirstLevel ? 1 : 0;
    private char[] _guides = new char[64];
    private int _levelsLeftOut;
    private int _level;
    private string _joint = "";
    private string? _color;
    private (int Depth, string Mark) _restart = (0, "");

    public TreeFormat Format => format;

    public Glyphs Glyphs { get; } = Glyphs.For(format);

    /// <summary>Starts a line. The depth of a top-level node is 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin(int depth, Place place, string joint)
    {
        var level = _level = depth + _firstLevel;
        if (level == 0)
            return;

        WriteGuides((level - 1) * Glyphs.Guide.Length, joint);
        _joint = joint;
        SetGuide(depth, isLast: (place & Place.Last) != 0);
    }

    /// <summary>Picks up in the middle of a tree, where the next line is at a depth. Only the guides that it can show are asked for.</summary>
    public void StartAt(int depth, Func<int, bool> ancestorIsLast)
    {
        _levelsLeftOut = Math.Max(0, depth + _firstLevel - 1) / format.RestartDepth * format.RestartDepth;
        for (var above = _levelsLeftOut; above < depth; above++)
            SetGuide(above, ancestorIsLast(above));
    }

    /// <summary>Writes a whole line if its label is printable ASCII, as most are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryWritePlain(int depth, Place place, ReadOnlySpan<char> label)
    {
        if (IndexOfSpecial(label) >= 0)
            return false;

        Begin(depth, place, Glyphs.Joint(place));
        output.Append(label);
        output.EndLine();
        return true;
    }

    /// <summary>Writes text of our own, which needs no escaping.</summary>
    public void Raw(string text) => output.Append(text);

    /// <summary>Writes a user's text.</summary>
    public void Text(ReadOnlySpan<char> text)
    {
        for (int at; (at = IndexOfSpecial(text)) >= 0;)
        {
            var c = text[at];
            var next = at + 1 < text.Length ? text[at + 1] : '\0';
            var length = (c == '\r' && next == '\n') || char.IsSurrogatePair(c, next) ? 2 : 1;
            output.Append(text.Slice(0, at));
            if (c is '\r' or '\n')
                BreakLine();
            else if (length == 1 && MustEscape(c))
                output.Append("\\u" + ((int)c).ToString("x4", CultureInfo.InvariantCulture));
            else
                output.Append(text.Slice(at, length));
            text = text.Slice(at + length);
        }

        output.Append(text);
    }

    /// <summary>Colours what follows; null ends the colour.</summary>
    public void Paint(string? color)
    {
        if (!_isColored || color == _color)
            return;
        if (_color is not null)
            output.Append(Ansi.Reset);
        output.Append(color ?? "");
        _color = color;
    }

    public void End()
    {
        Paint(null);
        output.EndLine();
    }

    // Besides controls: what reorders or breaks a line on screen, and what no encoding or XML report can hold.
    private static bool MustEscape(char c) =>
        c != '\t' && (char.IsControl(c) || char.IsSurrogate(c) || c is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069') or >= '\ufffe');

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int IndexOfSpecial(ReadOnlySpan<char> text)
    {
#if NET
        if (text.Length >= 16)
            return text.IndexOfAnyExceptInRange(' ', '~');
#endif
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] is < ' ' or > '~')
                return i;
        }

        return -1;
    }

    /// <summary>Says whether a guide passes the descendants of the node at a depth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetGuide(int depth, bool isLast)
    {
        var guide = isLast ? Glyphs.Blank : Glyphs.Guide;
        var start = (depth + _firstLevel - 1 - _levelsLeftOut) * guide.Length;
        if (start < 0)
            return;
        if (start + guide.Length > _guides.Length)
            Array.Resize(ref _guides, 2 * (start + guide.Length));
        for (var i = 0; i < guide.Length; i++)
            _guides[start + i] = guide[i];
    }

    private void BreakLine()
    {
        if (format.OneLineLabels)
        {
            output.Append("\\n");
            return;
        }

        var color = _color;
        End();
        if (_level > 0 && Glyphs.Hanging(_joint) is var (hanging, overlap))
            WriteGuides((_level * Glyphs.Guide.Length) - overlap, hanging);
        Paint(color);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteGuides(int columns, string tail)
    {
        if (_isColored || _level > format.RestartDepth)
        {
            WriteGuidesInFull(columns, tail);
            return;
        }

        output.Append(_guides.AsSpan(0, columns));
        output.Append(tail);
    }

    private void WriteGuidesInFull(int columns, string tail)
    {
        Paint(Ansi.Dim);
        var skipped = (_level - 1) / format.RestartDepth * format.RestartDepth;
        if (skipped != _restart.Depth)
            _restart = (skipped, skipped == 0 ? "" : $"[{skipped.ToString(CultureInfo.InvariantCulture)}] ");
        output.Append(_restart.Mark);
        output.Append(_guides.AsSpan((skipped - _levelsLeftOut) * Glyphs.Guide.Length, columns - (skipped * Glyphs.Guide.Length)));
        output.Append(tail);
        Paint(null);
    }
}

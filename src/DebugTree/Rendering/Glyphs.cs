namespace DebugTree.Rendering;

/// <summary>A style's pieces, put together for one indentation.</summary>
internal sealed class Glyphs
{
    // Nearly every program has one style, and a small tree should not pay for assembling it each time.
    private static Glyphs? _latest;

    private readonly TreeStyle _style;
    private readonly int _indentation;
    private readonly string[] _joints;

    private Glyphs(TreeStyle style, int indentation)
    {
        (_style, _indentation) = (style, indentation);
        IsAscii = style.AllCharacters.All(static c => c < 128);
        Guide = style.Guide.PadRight(indentation);
        Blank = new string(' ', Guide.Length);
        _joints = [.. Enumerable.Range(0, 4).Select(place => Assemble((Place)place, NodeMarks.None, style.Tip))];
    }

    public string Guide { get; }

    public string Blank { get; }

    public bool IsAscii { get; }

    public string Ellipsis => IsAscii ? "..." : "…";

    public string Failed => IsAscii ? " (failed)" : " ✗";

    public string Times => IsAscii ? " x" : " ×";

    public static Glyphs For(TreeFormat format)
    {
        var indentation = format.Indentation ?? format.Style.Indentation;
        return _latest is { } latest && ReferenceEquals(latest._style, format.Style) && latest._indentation == indentation
            ? latest
            : _latest = new Glyphs(format.Style, indentation);
    }

    public string Joint(Place place) => _joints[(int)place];

    public string Joint(Place place, NodeMarks marks, bool multiline) =>
        Assemble(place, marks, multiline ? _style.FirstLineTip ?? _style.Tip : _style.Tip);

    /// <summary>
    /// What follows the guides on a label's later lines, so that they start under its first character, and how many
    /// of the last guide's blanks it replaces.
    /// </summary>
    public (string Text, int Overlap) Hanging(string joint)
    {
        var text = (_style.LaterLineTip ?? "").PadLeft(Math.Max(0, joint.Length - Guide.Length));
        return (text, Math.Min(Guide.Length + text.Length - joint.Length, Guide.Length - _style.Guide.Length));
    }

    private string Assemble(Place place, NodeMarks marks, string tip)
    {
        var isLast = (place & Place.Last) != 0;
        var (joint, line) = (place switch
        {
            Place.First => _style.FirstJoint ?? _style.Joint,
            Place.Last => _style.LastJoint,
            Place.Only => _style.OnlyJoint ?? _style.LastJoint,
            _ => _style.Joint,
        }, _style.Line);

        if ((marks & NodeMarks.Doubled) != 0)
            (joint, line) = IsAscii ? ("#", "=") : (isLast ? "╘" : "╞", "═");
        if ((marks & NodeMarks.Dashed) != 0)
            (joint, line) = ((marks & NodeMarks.Doubled) != 0 ? joint : IsAscii ? ":" : isLast ? "'" : "┊", IsAscii ? "." : "╌");

        return joint + string.Concat(Enumerable.Repeat(line, Math.Max(0, _indentation - 2))) + tip;
    }
}

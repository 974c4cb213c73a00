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
        _style = style;
        _indentation = indentation;
        IsAscii = style.AllCharacters.All(static c => c < 128);
        var width = Math.Max(indentation, Math.Max(style.Guide.Length, style.Blank.Length));
        Guide = style.Guide.PadRight(width);
        Blank = style.Blank.PadRight(width);
        RootMargin = new string(' ', style.RootTip.Length);

        var tip = style.Tip + style.Marker;
        _joints = new string[(int)SiblingPosition.Top + 1];
        for (var place = 0; place < _joints.Length; place++)
            _joints[place] = Assemble((SiblingPosition)place, NodeMarks.None, tip);
    }

    public string Guide { get; }

    public string Blank { get; }

    /// <summary>What keeps the levels below a root clear of its tip.</summary>
    public string RootMargin { get; }

    public bool IsAscii { get; }

    /// <summary>False for a lone node's text, as in a box, where no line can pass for another node.</summary>
    public bool ShowsNesting => _style.IsNumbered || _style.Joint.Length > 0;

    public string Ellipsis => IsAscii ? "..." : "…";

    public string Failed => IsAscii ? " (failed)" : " ✗";

    /// <summary>Starts a later line of logged text that could pass for a node.</summary>
    public string LaterLine => IsAscii ? ":: " : "┆ ";

    public string Times => IsAscii ? " x" : " ×";

    /// <summary>Whether a line of text, set inside the guides, could be taken for a node's.</summary>
    public bool CouldPassForNode(ReadOnlySpan<char> line)
    {
        // Without joints, any line could.
        var isJointBlank = string.IsNullOrWhiteSpace(_style.Joint + _style.Tip);
        var isJointLikeGuide = _style.Joint == _style.Guide && _style.Tip.Length == 0;
        if (isJointBlank || isJointLikeGuide)
            return true;

        var text = line.TrimStart();
        if (text.IsEmpty)
            return false;

        var isBoxDrawing = text[0] is >= '\u2500' and <= '\u257f';
        if (isBoxDrawing)
            return true;

        var lineStarts = "|`+\\':#" + _style.Guide + _style.Joint + _style.LastJoint;
        return lineStarts.AsSpan().IndexOf(text[0]) >= 0;
    }

    public static Glyphs For(TreeFormat format)
    {
        var indentation = format.Indentation ?? format.Style.Indentation;
        var latest = _latest;
        if (latest is not null && ReferenceEquals(latest._style, format.Style) && latest._indentation == indentation)
            return latest;

        var glyphs = new Glyphs(format.Style, indentation);
        _latest = glyphs;
        return glyphs;
    }

    public string Joint(SiblingPosition place) => _joints[(int)place];

    public string Joint(SiblingPosition place, NodeMarks marks, bool multiline, string? marker)
    {
        var firstLineTip = multiline ? _style.FirstLineTip : null;
        var hasOwnLine = (marks & (NodeMarks.Dashed | NodeMarks.Double)) != 0;
        if (!hasOwnLine && marker is null && firstLineTip is null)
            return Joint(place);

        var tip = firstLineTip ?? _style.Tip;
        return Assemble(place, marks, tip + (marker ?? _style.Marker));
    }

    /// <summary>
    /// What follows the guides on a label's later lines, so that they start under its first character, and how many
    /// of the last guide's blanks it replaces.
    /// </summary>
    public (string Text, int Overlap) Hanging(string joint)
    {
        var text = (_style.LaterLineTip ?? "").PadLeft(Math.Max(0, joint.Length - Guide.Length));
        var excess = Guide.Length + text.Length - joint.Length;
        var blanksInGuide = Guide.Length - Guide.TrimEnd(' ').Length;
        return (text, Math.Min(excess, blanksInGuide));
    }

    private string Assemble(SiblingPosition place, NodeMarks marks, string tip)
    {
        var isLast = (place & SiblingPosition.Last) != 0;
        var length = Math.Max(0, _indentation - 2);
        var dashedLine = IsAscii ? "." : "╌";
        return (marks & (NodeMarks.Double | NodeMarks.Dashed)) switch
        {
            NodeMarks.Double => DoubleJoint(isLast) + Repeat(IsAscii ? "=" : "═", length) + tip,
            NodeMarks.Dashed => DashedJoint(isLast) + Repeat(dashedLine, length) + tip,

            // The dashes are in the line, so there must be some of it.
            NodeMarks.Double | NodeMarks.Dashed => DoubleJoint(isLast) + Repeat(dashedLine, Math.Max(1, length)) + tip,
            _ => PlainJoint(place) + Repeat(_style.Line, length) + tip,
        };
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private string PlainJoint(SiblingPosition place) => place switch
    {
        SiblingPosition.First => _style.FirstJoint ?? _style.Joint,
        SiblingPosition.Last => _style.LastJoint,
        SiblingPosition.Only => _style.OnlyJoint ?? _style.LastJoint,
        SiblingPosition.Top => IsAscii && _style.TopJoint == TreeStyle.Default.TopJoint ? "," : _style.TopJoint,
        _ => _style.Joint,
    };

    private string DoubleJoint(bool isLast)
    {
        if (IsAscii)
            return "#";
        return isLast ? "╘" : "╞";
    }

    private string DashedJoint(bool isLast)
    {
        if (IsAscii)
            return ":";
        return isLast ? "'" : "┊";
    }
}

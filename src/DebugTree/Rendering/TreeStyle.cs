using System.Runtime.CompilerServices;

namespace DebugTree;

/// <summary>
/// The characters of a listing. A node's line starts with a joint, then <see cref="Line"/> repeated to fill the
/// indentation, then <see cref="Tip"/>. Make your own with <c>TreeStyle.Default with { … }</c>.
/// </summary>
public sealed record TreeStyle
{
    /// <summary><c>├╼ </c> and <c>└╼ </c>.</summary>
    public static TreeStyle Default { get; } = new();

    /// <summary><c>├╼ </c> and <c>╰╼ </c>.</summary>
    public static TreeStyle Rounded { get; } = new() { LastJoint = "╰", TopJoint = "╭" };

    /// <summary><c>┣╼ </c> and <c>┗╼ </c>.</summary>
    public static TreeStyle Heavy { get; } =
        new() { Guide = "┃", Joint = "┣", LastJoint = "┗", TopJoint = "┏", Line = "━" };

    /// <summary><c>╠╼ </c> and <c>╚╼ </c>.</summary>
    public static TreeStyle Double { get; } =
        new() { Guide = "║", Joint = "╠", LastJoint = "╚", TopJoint = "╔", Line = "═" };

    /// <summary><c>┊- </c> and <c>'- </c>.</summary>
    public static TreeStyle Dashed { get; } =
        new() { Guide = "┊", Joint = "┊", LastJoint = "'", TopJoint = ",", Line = "╌", Tip = "- " };

    /// <summary><c>|- </c> and <c>`- </c>. As with any style that is all ASCII, the markers are ASCII too.</summary>
    public static TreeStyle Ascii { get; } =
        new() { Guide = "|", Joint = "|", LastJoint = "`", TopJoint = ",", Line = "-", Tip = "- " };

    /// <summary><c>├── </c> and <c>└── </c>, as the <c>tree</c> command draws.</summary>
    public static TreeStyle Classic { get; } = new() { Tip = " ", Indentation = 4 };

    /// <summary><c>├─ </c> and <c>└─ </c>.</summary>
    public static TreeStyle Compact { get; } = Classic with { Indentation = 3 };

    /// <summary><c>+-- </c> and <c>\-- </c>.</summary>
    public static TreeStyle ClassicAscii { get; } =
        Ascii with { Joint = "+", LastJoint = "\\", TopJoint = "/", Tip = " ", Indentation = 4 };

    /// <summary><c>├── </c> and <c>╰── </c>.</summary>
    public static TreeStyle ClassicRounded { get; } = Rounded with { Tip = " ", Indentation = 4 };

    /// <summary><c>├─● </c> and <c>╰─● </c>, with <c>● </c> before a root too.</summary>
    public static TreeStyle Traced { get; } = Rounded with { Tip = "─", Marker = "● " };

    /// <summary><see cref="Compact"/>, with <c>─ </c> before a root.</summary>
    public static TreeStyle Rooted { get; } = Compact with { RootTip = "─ " };

    /// <summary><c>┣━ </c> and <c>┗━ </c>, with <c>━ </c> before a root.</summary>
    public static TreeStyle RootedHeavy { get; } = Heavy with { Tip = " ", RootTip = "━ ", Indentation = 3 };

    /// <summary><c>╠═ </c> and <c>╚═ </c>, with <c>═ </c> before a root.</summary>
    public static TreeStyle RootedDouble { get; } = Double with { Tip = " ", RootTip = "═ ", Indentation = 3 };

    /// <summary>No lines, only two blanks for each level.</summary>
    public static TreeStyle Plain { get; } = Indented("  ");

    /// <summary><c>2.5 </c> for the fifth node under its root, at depth 2.</summary>
    public static TreeStyle Numbered { get; } = Indented("") with { IsNumbered = true, Indentation = 4, Line = "" };

    /// <summary>The vertical line that passes a node's descendants on the way to its next sibling.</summary>
    public string Guide { get; init => field = Checked(value); } = "│";

    /// <summary>The guide's replacement below the last sibling. Both are padded to the indentation.</summary>
    public string Blank { get; init => field = Checked(value); } = "";

    /// <summary>The joint of a child that has siblings before and after it.</summary>
    public string Joint { get; init => field = Checked(value); } = "├";

    /// <summary>The joint of the last child.</summary>
    public string LastJoint { get; init => field = Checked(value); } = "└";

    /// <summary>The joint of the first of several children; null means <see cref="Joint"/>.</summary>
    public string? FirstJoint { get; init => field = value is null ? null : Checked(value); }

    /// <summary>The joint of an only child; null means <see cref="LastJoint"/>.</summary>
    public string? OnlyJoint { get; init => field = value is null ? null : Checked(value); }

    /// <summary>The joint of the first child above its parent; see <see cref="TreeFormat.ParentPlacement"/>.</summary>
    public string TopJoint { get; init => field = Checked(value); } = "┌";

    /// <summary>The horizontal line, repeated two times fewer than the indentation.</summary>
    public string Line { get; init => field = Checked(value); } = "─";

    /// <summary>What stands right before a label.</summary>
    public string Tip { get; init => field = Checked(value); } = "╼ ";

    /// <summary>What stands before a top-level label. The levels below move right by as much.</summary>
    public string RootTip { get; init => field = Checked(value); } = "";

    /// <summary>What follows the tip on every node's line, a top-level one's too.</summary>
    public string Marker { get; init => field = Checked(value); } = "";

    /// <summary>Whether each line below a root has its depth and its running number before the label.</summary>
    public bool IsNumbered { get; init; }

    /// <summary>Replaces <see cref="Tip"/> on the first line of a multi-line label; null keeps it.</summary>
    public string? FirstLineTip { get; init => field = value is null ? null : Checked(value); }

    /// <summary>Stands right before each later line of a multi-line label; null means blanks.</summary>
    public string? LaterLineTip { get; init => field = value is null ? null : Checked(value); }

    /// <summary>The columns of each level, from 1 to 100. <see cref="TreeFormat.Indentation"/> wins.</summary>
    public int Indentation { get; init => field = Require.InRange(value, 1, 100); } = 2;

    internal string AllCharacters => string.Concat(
        Guide, Blank, Joint, LastJoint, FirstJoint, OnlyJoint, Line, Tip, RootTip, Marker, FirstLineTip, LaterLineTip);

    /// <summary>A style with no lines, in which each level is indented by a string.</summary>
    /// <param name="indent">The string, such as a tab or <c>..</c>.</param>
    public static TreeStyle Indented(string indent) => new()
    {
        Guide = indent,
        Blank = indent,
        Joint = indent,
        LastJoint = indent,
        TopJoint = indent,
        Line = " ",
        Tip = "",
        Indentation = Math.Max(1, Math.Min(2, indent.Length)),
    };

    private static string Checked(string value, [CallerMemberName] string? name = null)
    {
        Require.NotNull(value, name);
        if (!value.Any(static c => c != '\t' && char.IsControl(c)))
            return value;

        var message = $"{name} must not hold a line break or another control character, except a tab.";
        throw new ArgumentException(message, name);
    }
}

using System.Runtime.CompilerServices;
using DebugTree.Recording;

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
    public static TreeStyle Rounded { get; } = new() { LastJoint = "╰" };

    /// <summary><c>┣╼ </c> and <c>┗╼ </c>.</summary>
    public static TreeStyle Heavy { get; } = new() { Guide = "┃", Joint = "┣", LastJoint = "┗", Line = "━" };

    /// <summary><c>╠╼ </c> and <c>╚╼ </c>.</summary>
#pragma warning disable CA1720 // Named for its lines, not for the type.
    public static TreeStyle Double { get; } = new() { Guide = "║", Joint = "╠", LastJoint = "╚", Line = "═" };
#pragma warning restore CA1720

    /// <summary><c>┊- </c> and <c>'- </c>.</summary>
    public static TreeStyle Dashed { get; } = new() { Guide = "┊", Joint = "┊", LastJoint = "'", Line = "╌", Tip = "- " };

    /// <summary><c>|- </c> and <c>`- </c>. As with any style that is all ASCII, the markers are ASCII too.</summary>
    public static TreeStyle Ascii { get; } = new() { Guide = "|", Joint = "|", LastJoint = "`", Line = "-", Tip = "- " };

    /// <summary>The vertical line that passes a node's descendants on the way to its next sibling.</summary>
    public string Guide { get; init => field = Checked(value); } = "│";

    /// <summary>The joint of a child that has siblings before and after it.</summary>
    public string Joint { get; init => field = Checked(value); } = "├";

    /// <summary>The joint of the last child.</summary>
    public string LastJoint { get; init => field = Checked(value); } = "└";

    /// <summary>The joint of the first of several children; null means <see cref="Joint"/>.</summary>
    public string? FirstJoint { get; init => field = value is null ? null : Checked(value); }

    /// <summary>The joint of an only child; null means <see cref="LastJoint"/>.</summary>
    public string? OnlyJoint { get; init => field = value is null ? null : Checked(value); }

    /// <summary>The horizontal line, repeated two times fewer than the indentation.</summary>
    public string Line { get; init => field = Checked(value); } = "─";

    /// <summary>What stands right before a label.</summary>
    public string Tip { get; init => field = Checked(value); } = "╼ ";

    /// <summary>Replaces <see cref="Tip"/> on the first line of a multi-line label; null keeps it.</summary>
    public string? FirstLineTip { get; init => field = value is null ? null : Checked(value); }

    /// <summary>Stands right before each later line of a multi-line label; null means blanks.</summary>
    public string? LaterLineTip { get; init => field = value is null ? null : Checked(value); }

    /// <summary>The columns that each level takes, from 1 to 100, unless <see cref="TreeFormat.Indentation"/> is set.</summary>
    public int Indentation { get; init => field = Require.InRange(value, 1, 100); } = 2;

    internal string AllCharacters => string.Concat(Guide, Joint, LastJoint, FirstJoint, OnlyJoint, Line, Tip, FirstLineTip, LaterLineTip);

    private static string Checked(string value, [CallerMemberName] string? name = null) =>
        Require.NotNull(value, name).Any(char.IsControl)
            ? throw new ArgumentException($"{name} must not hold a line break or another control character.", name)
            : value;
}

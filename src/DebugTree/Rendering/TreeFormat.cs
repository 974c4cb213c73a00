using DebugTree.Model;
using DebugTree.Rendering;

namespace DebugTree;

/// <summary>How a tree is listed. A bad value throws an <see cref="ArgumentException"/> where it is set.</summary>
public sealed class TreeFormat
{
    /// <summary>The characters of the guides.</summary>
    public TreeStyle Style { get; set => field = Require.NotNull(value); } = TreeStyle.Default;

    /// <summary>The columns of each level, from 1 to 100. <see cref="TreeFormat.Indentation"/> wins.</summary>
    public int? Indentation { get; set => field = Require.InRange(value, 1, 100); }

    /// <summary>Whether top-level nodes have a joint too.</summary>
    public bool ShowFirstLevel { get; set; }

    /// <summary>After this many levels the indentation starts again at the left, marked with the depth.</summary>
    public int RestartDepth { get; set => field = Require.InRange(value, 1); } = 100;

    /// <summary>The most levels to show; a line counts the nodes below them. Null shows all.</summary>
    public int? MaxDepth { get; set => field = Require.InRange(value, 1); }

    /// <summary>The most children to show of one node. A line in the middle counts the rest.</summary>
    public int? MaxChildren { get; set => field = Require.InRange(value, 2); }

    /// <summary>The most text elements to show of a label or a result; an ellipsis follows.</summary>
    public int? MaxLabelLength { get; set => field = Require.InRange(value, 1); }

    /// <summary>Whether <see cref="MaxLabelLength"/> keeps both ends, as in <c>146…289</c>.</summary>
    public bool ShortenInMiddle { get; set; }

    /// <summary>The width at which lines wrap; null never wraps. Text always gets at least 8 columns.</summary>
    public int? WrapWidth { get; set => field = Require.InRange(value, 1); }

    /// <summary>
    /// Gives the columns that a character takes, for wrapping; null counts one each. The Toolkit's <c>WrapAt</c> sets
    /// it.
    /// </summary>
    public Func<string, int>? MeasureWidth { get; set; }

    /// <summary>Where a parent's line goes among its children's.</summary>
    public ParentPlacement ParentPlacement { get; set; }

    /// <summary>Gives one parent's placement; null keeps <see cref="ParentPlacement"/>.</summary>
    public Func<NodePosition, ParentPlacement?>? ParentPlacementAt { get; set; }

    /// <summary>Whether children are listed last first.</summary>
    public bool ReverseChildren { get; set; }

    /// <summary>How many empty lines, from 0 to 100, go between two nodes.</summary>
    public int VerticalPadding { get; set => field = Require.InRange(value, 0, 100); }

    /// <summary>
    /// Whether to leave out placeholders, and leaves that are empty or whose <c>name: value</c> is null, <c>""</c>,
    /// <c>[]</c> or <c>{}</c>.
    /// </summary>
    public bool HideEmptyValues { get; set; }

    /// <summary>Gives a node's own marker in place of <see cref="TreeStyle.Marker"/>; null keeps the style's.</summary>
    public Func<TreeNode, string?>? Marker { get; set; }

    /// <summary>The same by position, except in a live stream; null leaves it to <see cref="Marker"/>.</summary>
    public Func<NodePosition, string?>? MarkerAt { get; set; }

    /// <summary>Whether each node takes one line: breaks show as <c>\n</c>, and stack traces are left out.</summary>
    public bool OneLineLabels { get; set; }

    /// <summary>Whether a run of equal sibling subtrees is shown once, with its count and total time.</summary>
    public bool FoldRepeats { get; set; }

    /// <summary>Whether recorded durations are shown.</summary>
    public bool ShowDurations { get; set; } = true;

    /// <summary>Whether a duration is followed by the part of it that was spent in no child.</summary>
    public bool ShowSelfTime { get; set; }

    /// <summary>Whether a duration is followed by its share of the parent's.</summary>
    public bool ShowShareOfParent { get; set; }

    /// <summary>Whether labels start with their local time. On a builder's format, this also records it.</summary>
    public bool ShowTimestamps { get; set; }

    /// <summary>Whether labels start with their thread's id. On a builder's format, this also records it.</summary>
    public bool ShowThreadIds { get; set; }

    /// <summary>Whether a node that has a trace id, as roots do, is followed by it.</summary>
    public bool ShowTraceIds { get; set; }

    /// <summary>Whether a traced call is followed by its method's file and line, as in <c>[File.cs:12]</c>.</summary>
    public bool ShowSource { get; set; }

    /// <summary>Whether branches that are still open are marked <c>(open)</c>.</summary>
    public bool ShowOpen { get; set; }

    /// <summary>Whether an exception is followed by its inner exceptions and stack trace.</summary>
    public bool ShowStackTraces { get; set; } = true;

    /// <summary>
    /// Whether an exception is shown only once in a tree, innermost, and the other branches that it failed are only
    /// marked.
    /// </summary>
    public bool ShowExceptionsOnce { get; set; } = true;

    /// <summary>Whether each run of stack frames from .NET and well-known libraries folds into one line.</summary>
    public bool FoldFrameworkFrames { get; set; } = true;

    /// <summary>When levels and failures are coloured and guides dimmed.</summary>
    public ColorMode Color { get; set => field = Require.Defined(value); }

    /// <summary>Gives the text to show for a node. If it throws or gives null, the label is shown.</summary>
    public Func<TreeNode, string?>? LabelFormatter { get; set; }

    /// <summary>Makes a copy that can be changed on its own.</summary>
    public TreeFormat Clone() => (TreeFormat)MemberwiseClone();

    /// <summary>Lists a node and all beneath it. Lines are joined by <c>\n</c>, with none at the end.</summary>
    /// <param name="node">The top-level node.</param>
    public string Render(TreeNode node) => Render([Require.NotNull(node)]);

    /// <summary>Lists top-level nodes. Lines are joined by <c>\n</c>, with none at the end.</summary>
    /// <param name="nodes">The top-level nodes.</param>
    public string Render(IEnumerable<TreeNode> nodes) => Listing.ToText(ForestOf(nodes), this);

    /// <summary>Lists top-level nodes to a writer, piece by piece, and ends the last line.</summary>
    /// <param name="writer">Where to write. What it throws reaches the caller.</param>
    /// <param name="nodes">The top-level nodes.</param>
    public void Write(TextWriter writer, params IEnumerable<TreeNode> nodes) =>
        Listing.Write(Require.NotNull(writer), ForestOf(nodes), this);

    /// <summary>Lists top-level nodes lazily, a line at a time.</summary>
    /// <param name="nodes">The top-level nodes.</param>
    public IEnumerable<TreeRow> Rows(params IEnumerable<TreeNode> nodes) =>
        Rendering.Rows.Of(ForestOf(nodes).Nodes, Clone());

    /// <summary>The nodes that a listing would show: limited, folded and in its order.</summary>
    /// <param name="nodes">The top-level nodes.</param>
    public IReadOnlyList<TreeNode> Shown(params IEnumerable<TreeNode> nodes) =>
        new ShownNodes(this, Glyphs.For(this)).Trees(ForestOf(nodes).Nodes);

    private static Forest ForestOf(IEnumerable<TreeNode> nodes)
    {
        // A node copies its children, and refuses a null among them.
        var top = new TreeNode(null, Require.NotNull(nodes));
        return new Forest(top.Children);
    }
}

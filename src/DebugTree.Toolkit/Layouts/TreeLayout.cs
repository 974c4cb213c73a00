using DebugTree.Toolkit;

namespace DebugTree;

/// <summary>Draws a tree as a picture made of text. A setter throws if its value is not valid.</summary>
public sealed class TreeLayout
{
    /// <summary>The arrangement.</summary>
    public LayoutKind Kind { get; set => field = Require.Defined(value); }

    /// <summary>Where a parent stands against its children.</summary>
    public LayoutAlignment Alignment { get; set => field = Require.Defined(value); }

    /// <summary>The frame around each node.</summary>
    public NodeBorder Border { get; set => field = Require.Defined(value); }

    /// <summary>Gives one node's frame; null keeps <see cref="Border"/>.</summary>
    public Func<TreeNode, NodeBorder?>? BorderOf { get; set; }

    /// <summary>The blank columns, from 0 to 100, on each side of a node's text.</summary>
    public int Padding { get; set => field = Require.InRange(value, 0, 100); }

    /// <summary>The blank lines, from 0 to 100, above and below a node's text.</summary>
    public int VerticalPadding { get; set => field = Require.InRange(value, 0, 100); }

    /// <summary>Whether each node casts a shadow.</summary>
    public bool Shadow { get; set; }

    /// <summary>Whether lines, frames and markers are ASCII.</summary>
    public bool Ascii { get; set; }

    /// <summary>Whether a missing child keeps its place and its edge. On by default.</summary>
    public bool ShowPlaceholders { get; set; } = true;

    /// <summary>Gives a node's colour, which is written as ANSI codes; null leaves it plain.</summary>
    public Func<TreeNode, ConsoleColor?>? Color { get; set; }

    /// <summary>Gives the colour behind a node's text, padding and frame; null leaves the terminal's.</summary>
    public Func<TreeNode, ConsoleColor?>? Background { get; set; }

    /// <summary>Gives the colour of a node's edge and its label, top-down and sideways; null for none.</summary>
    public Func<TreeNode, ConsoleColor?>? EdgeColor { get; set; }

    /// <summary>
    /// The width to fit, in terminal cells. Labels wrap as far as it takes, and a tree that still does not fit is
    /// given as a wrapped listing. Null does not limit it.
    /// </summary>
    public int? MaxWidth { get; set => field = Require.InRange(value, 1); }

    /// <summary>What is shown: its limits, folding and order apply, and its options for labels and times.</summary>
    public TreeFormat Format { get; set => field = Require.NotNull(value); } = new();

    /// <summary>Draws top-level nodes. Lines are joined by <c>\n</c>, with none at the end.</summary>
    /// <param name="nodes">The top-level nodes.</param>
    /// <exception cref="TreeTooLargeException">The picture would have more than 50 million cells.</exception>
    public string Render(params IEnumerable<TreeNode> nodes)
    {
        var roots = ShowPlaceholders ? Require.NotNull(nodes) : nodes.Prune(static node => node.IsPlaceholder);
        var format = Format.Clone();
        format.Style = Ascii ? TreeStyle.Ascii : TreeStyle.Default;
        return string.Join("\n\n", format.Shown(roots).Select(root => Draw(root) ?? List(root)));
    }

    /// <returns>Null if it does not fit.</returns>
    private string? Draw(TreeNode root)
    {
        const int NarrowestLabel = 8;
        var tree = new FlatTree([root]);
        var nodeFormat = NodeText.SingleNodeFormat(Format, Ascii);
        if (MaxWidth is not { } wrap)
            return Canvas.Paint(Arrange(tree, Boxes(tree, nodeFormat)));

        while (true)
        {
            var boxes = Boxes(tree, nodeFormat.WrapAt(wrap));
            var picture = Arrange(tree, boxes);
            if (picture.Width <= MaxWidth)
                return Canvas.Paint(picture);
            if (wrap <= NarrowestLabel)
                return null;

            // No use trying widths that no label reaches.
            var widest = Math.Min(wrap, boxes.Max(static box => box.Width));
            wrap = Math.Max(NarrowestLabel, widest * 2 / 3);
        }
    }

    private List<NodeBox> Boxes(FlatTree tree, TreeFormat nodeFormat) =>
        tree.Nodes.ConvertAll(node => new NodeBox(node, this, nodeFormat));

    private IPicture Arrange(FlatTree tree, List<NodeBox> boxes) => Kind switch
    {
        LayoutKind.Boxed => new BoxedPicture(tree, boxes),
        LayoutKind.Levels => new LevelsPicture(tree, boxes, this),
        _ => new BranchingPicture(tree, boxes, this),
    };

    private string List(TreeNode root)
    {
        var listing = NodeText.Unlimited(Format).WrapAt(MaxWidth!.Value);
        listing.Style = Ascii ? TreeStyle.Ascii : listing.Style;
        return listing.Render(root);
    }
}

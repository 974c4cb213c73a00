using DebugTree.Toolkit;

namespace DebugTree;

/// <summary>Draws a tree as a picture made of text. A bad value throws an <see cref="ArgumentException"/> where it is set.</summary>
public sealed class TreeLayout
{
    /// <summary>The arrangement.</summary>
    public LayoutKind Kind { get; set => field = Require.Defined(value); }

    /// <summary>Where a parent stands against its children.</summary>
    public LayoutAlignment Alignment { get; set => field = Require.Defined(value); }

    /// <summary>The frame around each node.</summary>
    public NodeBorder Border { get; set => field = Require.Defined(value); }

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

    /// <summary>
    /// The width to fit, in terminal cells. Labels wrap as far as it takes, and a tree that still does not fit is
    /// given as a wrapped listing. Null does not limit it.
    /// </summary>
    public int? MaxWidth { get; set => field = Require.InRange(value, 1); }

    /// <summary>What each node says: its options for labels and times apply.</summary>
    public TreeFormat Format { get; set => field = Require.NotNull(value); } = new();

    /// <summary>Draws top-level nodes. Lines are joined by <c>\n</c>, with none at the end.</summary>
    /// <param name="nodes">The top-level nodes.</param>
    /// <exception cref="TreeTooLargeException">The picture would have more than 50 million cells.</exception>
    public string Render(params IEnumerable<TreeNode> nodes)
    {
        List<TreeNode> roots = [.. Require.NotNull(nodes).Select(root => ShowPlaceholders ? root : root.Prune(static node => node.IsPlaceholder)).OfType<TreeNode>()];
        return string.Join("\n\n", roots.Select(Draw));
    }

    private string Draw(TreeNode root)
    {
        var tree = new FlatTree([root]);
        var bare = NodeText.Bare(Format, Ascii);
        for (var wrap = MaxWidth; ; wrap = Math.Max(8, wrap.Value * 2 / 3))
        {
            if (wrap is { } width)
                bare.WrapAt(width);

            var blocks = tree.Nodes.ConvertAll(node => new Block(node, this, bare));
            IPicture picture = Kind switch
            {
                LayoutKind.Boxed => new BoxedPicture(tree, blocks),
                LayoutKind.Levels => new LevelsPicture(tree, blocks, this),
                _ => new BranchingPicture(tree, blocks, this),
            };
            if (wrap is null || picture.Width <= MaxWidth)
                return Canvas.Paint(picture);
            if (wrap <= 8)
                break;

            // No use trying widths that no label reaches.
            wrap = Math.Min(wrap.Value, blocks.Max(static block => block.Width));
        }

        var listing = Format.Clone().WrapAt(MaxWidth!.Value);
        listing.Style = Ascii ? TreeStyle.Ascii : listing.Style;
        return listing.Render(root);
    }
}

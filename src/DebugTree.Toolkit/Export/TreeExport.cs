using DebugTree.Toolkit;

namespace DebugTree;

/// <summary>Writes trees for other programs. Whatever a label holds, it stays text.</summary>
/// <param name="kind">What to write.</param>
public sealed class TreeExport(ExportKind kind)
{
    private readonly ExportKind _kind = Require.Defined(kind, nameof(kind));

    /// <summary>The title of a page, drawing or trace.</summary>
    public string Title { get; set => field = Require.NotNull(value); } = "DebugTree";

    /// <summary>Whether a drawing grows to the right, not downwards.</summary>
    public bool Sideways { get; set; }

    /// <summary>Gives a node's outline in a drawing.</summary>
    public Func<TreeNode, NodeShape>? Shape { get; set; }

    /// <summary>
    /// Gives a node's attributes in the format's own words: SVG or DOT attributes, Mermaid styles or TikZ options.
    /// Each value is escaped, so it cannot end its attribute or run a command.
    /// </summary>
    public Func<TreeNode, IEnumerable<KeyValuePair<string, string>>?>? Attributes { get; set; }

    /// <summary>Gives the DOT attributes of the edge from a parent to a child.</summary>
    public Func<TreeNode, TreeNode, IEnumerable<KeyValuePair<string, string>>?>? EdgeAttributes { get; set; }

    /// <summary>The DOT attributes of the whole graph, such as <c>bgcolor</c> or <c>splines</c>.</summary>
    public IDictionary<string, string> GraphAttributes { get; } = new Dictionary<string, string>();

    /// <summary>The limits, folding, order, label and time options that a drawing or a list follows.</summary>
    public TreeFormat Format { get; set => field = Require.NotNull(value); } = new();

    /// <summary>For the viewer: the <see cref="TreeNode.RecordedId"/> of the node that it opens at.</summary>
    internal long StartId { get; set; }

    /// <summary>For the viewer: links to nodes, by their ids.</summary>
    internal IReadOnlyList<(string Text, long Id)> Suspects { get; set; } = [];

    /// <summary>Writes trees to a file, in UTF-8. If that fails, the old file stays as it was.</summary>
    /// <param name="path">The file.</param>
    /// <param name="nodes">The top-level nodes.</param>
    /// <exception cref="TreeTooLargeException">A LaTeX picture would be larger than TeX can measure.</exception>
    public void Save(string path, params IEnumerable<TreeNode> nodes)
    {
        Require.NotNull(nodes);
        AtomicFile.WriteText(Require.NotNull(path), writer => Write(writer, nodes));
    }

    /// <summary>Writes trees, in time and memory linear in their size.</summary>
    /// <param name="writer">Where to write. It must take Unicode.</param>
    /// <param name="nodes">The top-level nodes.</param>
    /// <exception cref="TreeTooLargeException">A LaTeX picture would be larger than TeX can measure.</exception>
    public void Write(TextWriter writer, params IEnumerable<TreeNode> nodes)
    {
        Action<ExportContext> write = _kind switch
        {
            ExportKind.Html => HtmlWriter.Write,
            ExportKind.Svg => SvgWriter.Write,
            ExportKind.Dot => DotWriter.Write,
            ExportKind.Mermaid => MermaidWriter.Write,
            ExportKind.Latex => LatexWriter.Write,
            ExportKind.Markdown => MarkdownWriter.Write,
            _ => TraceWriter.Write,
        };

        var shown = FollowsLimits(_kind) ? Format.Shown(nodes) : Require.NotNull(nodes);
        write(new ExportContext(Require.NotNull(writer), new FlatTree(shown), this));
    }

    // A page and a trace are for exploring, and hold everything.
    internal static bool FollowsLimits(ExportKind kind) => kind is not (ExportKind.Html or ExportKind.Trace);
}

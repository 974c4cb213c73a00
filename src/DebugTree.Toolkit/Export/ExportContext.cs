using System.Text.RegularExpressions;

namespace DebugTree.Toolkit;

/// <summary>One export in progress: the nodes, the writer and the options.</summary>
internal sealed class ExportContext(TextWriter writer, FlatTree tree, TreeExport options)
{
    public const string Green = "DAFBE1";
    public const string Red = "FFE0DE";

    private static readonly Regex AttributeName = new(@"^[A-Za-z][A-Za-z0-9 _-]*\z");

    private readonly TreeFormat _nodeFormat = NodeText.SingleNodeFormat(options.Format);

    public TextWriter Writer => writer;

    public FlatTree Tree => tree;

    public bool Sideways => options.Sideways;

    public long StartId => options.StartId;

    public IReadOnlyList<(string Text, long Id)> Suspects => options.Suspects;

    public string Title => NodeText.OneLine(options.Title);

    public IEnumerable<KeyValuePair<string, string>> GraphAttributes => Checked(options.GraphAttributes);

    public string[] Lines(int index) => NodeText.Lines(tree.Nodes[index], _nodeFormat);

    public string? Edge(int index) => NodeText.Edge(tree.Nodes[index]);

    public NodeShape Shape(int index) => options.Shape?.Invoke(tree.Nodes[index]) ?? NodeShape.Rounded;

    /// <summary>Red for a failure or a removal, green for an addition, as six hex digits; otherwise null.</summary>
    public string? FillColor(int index)
    {
        var node = tree.Nodes[index];
        if ((node.Marks & NodeMarks.Added) != 0)
            return Green;

        var isRemoved = (node.Marks & NodeMarks.Removed) != 0;
        return node.IsFailed || isRemoved ? Red : null;
    }

    public IEnumerable<KeyValuePair<string, string>> Attributes(int index) =>
        Checked(options.Attributes?.Invoke(tree.Nodes[index]));

    public IEnumerable<KeyValuePair<string, string>> EdgeAttributes(int child) =>
        Checked(options.EdgeAttributes?.Invoke(tree.Nodes[tree.Parents[child]], tree.Nodes[child]));

    /// <summary>Writes a line with its numbers in the invariant culture.</summary>
    public void Line(FormattableString text) => Raw(FormattableString.Invariant(text));

    public void Raw(string line)
    {
        writer.Write(line);
        writer.Write('\n');
    }

    private static IEnumerable<KeyValuePair<string, string>> Checked(
        IEnumerable<KeyValuePair<string, string>>? attributes)
    {
        foreach (var attribute in attributes ?? [])
        {
            if (!AttributeName.IsMatch(attribute.Key))
                throw new ArgumentException($"\"{attribute.Key}\" cannot be an attribute's name.");
            yield return attribute;
        }
    }
}

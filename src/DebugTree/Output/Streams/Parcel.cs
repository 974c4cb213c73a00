using DebugTree.Recording;

namespace DebugTree.Output;

/// <summary>Something on its way to a stream's target: top-level nodes, or one line of a live stream.</summary>
/// <param name="Roots">The top-level nodes; null for a line.</param>
/// <param name="Line">The line; null for nodes.</param>
/// <param name="NodeCount">How many nodes it holds.</param>
/// <param name="TextLength">How much text it holds.</param>
internal sealed record Parcel(IReadOnlyList<TreeNode>? Roots, LiveLine? Line, long NodeCount, long TextLength)
{
    public static Parcel Of(LiveLine line) => new(null, line, 1, line.Node.Label.Length);

    public static Parcel Of(IReadOnlyList<TreeNode> roots, NodeStore whole) => new(roots, null, whole.End - 1, whole.TextLength);
}

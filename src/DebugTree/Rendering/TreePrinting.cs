namespace DebugTree;

/// <summary>The short way to see a tree.</summary>
public static class TreePrinting
{
    /// <summary>Lists a node and all beneath it on the console.</summary>
    /// <param name="node">The tree.</param>
    /// <param name="format">How to list it.</param>
    public static void Print(this TreeNode node, TreeFormat? format = null) => Print([Require.NotNull(node)], format);

    /// <summary>Lists top-level nodes on the console.</summary>
    /// <param name="nodes">The nodes, such as a snapshot.</param>
    /// <param name="format">How to list them.</param>
    public static void Print(this IEnumerable<TreeNode> nodes, TreeFormat? format = null)
    {
        format ??= new TreeFormat();
        format.Write(Console.Out, nodes);
    }
}

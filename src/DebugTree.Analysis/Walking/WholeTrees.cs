namespace DebugTree.Analysis;

/// <summary>Brings whole trees into memory, for the operations and formats that need them there.</summary>
internal static class WholeTrees
{
    public static TreeNode Of(IWalkable tree)
    {
        if (tree is InMemoryTree inMemory)
            return inMemory.Root;

        var builder = new PreorderBuilder();
        for (var cursor = tree.Walk(); cursor.MoveNext();)
            builder.Add(cursor.Depth, cursor.ToNode());
        return builder.Finish()[0];
    }

    /// <summary>Loads all the trees, and refuses more nodes than a limit.</summary>
    /// <param name="purpose">What needs them, for the message.</param>
    /// <exception cref="TreeTooLargeException">They have more than <paramref name="maxNodes"/> nodes.</exception>
    public static List<TreeNode> Of(IEnumerable<IWalkable> trees, long maxNodes, string purpose)
    {
        var roots = new List<TreeNode>();
        var count = 0L;
        foreach (var tree in trees)
        {
            count += tree.Count;
            if (count > maxNodes)
                throw TooLarge(maxNodes, purpose);
            roots.Add(Of(tree));
        }

        return roots;
    }

    private static TreeTooLargeException TooLarge(long maxNodes, string purpose) => new(
        FormattableString.Invariant($"{purpose} needs its nodes in memory, and takes at most {maxNodes:N0}. ")
        + "Choose fewer with --failed, --grep or debugtree filter. A listing and a .tree file have no limit.");
}

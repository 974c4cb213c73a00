using DebugTree.Analysis;

namespace DebugTree.Tests;

/// <summary>Trees for the tests of cursors, which must treat them as the Toolkit does.</summary>
internal static class Walkables
{
    /// <summary>A tree whose spool has so little memory that nearly all of it is in the file.</summary>
    public static IEnumerable<IWalkable> Spooled(params TreeNode[] roots) =>
        SpooledTree.From(roots.SelectMany(root => NodesOf(new InMemoryTree(root))), readAhead: 10, maxBytes: 300);

    /// <summary>Checks 300 small trees with failures, times and placeholders. They are always the same.</summary>
    public static void ForRandom(Action<TreeNode, IWalkable> check)
    {
        var random = new Random(1);
        TreeNode[] roots = [.. Enumerable.Range(0, 300).Select(_ => RandomTree(random, levels: 4))];
        var count = 0;
        foreach (var tree in Spooled(roots))
            check(roots[count++], tree);
        Assert.Equal(roots.Length, count);
    }

    public static TreeNode Chain(int length) =>
        Trees.From(0, level => $"{level}", level => level + 1 < length ? [level + 1] : null);

    public static string Saved(params TreeNode[] roots)
    {
        var text = new StringWriter();
        TreeFile.Write(text, roots);
        return text.ToString();
    }

    private static IEnumerable<(int, TreeNode)> NodesOf(InMemoryTree tree)
    {
        for (var cursor = tree.Walk(); cursor.MoveNext();)
            yield return (cursor.Depth, cursor.ToNode());
    }

    private static TreeNode RandomTree(Random random, int levels)
    {
        var childCount = levels == 1 ? 0 : random.Next(6);
        var children = Enumerable.Range(0, childCount).Select(_ => RandomTree(random, levels - 1));
        return new TreeNode($"{(char)('a' + random.Next(6))}", children)
        {
            IsFailed = random.Next(30) == 0,
            IsPlaceholder = random.Next(10) == 0,
            Timestamp = DateTimeOffset.UnixEpoch.AddMilliseconds(random.Next(20)),
            Duration = random.Next(4) == 0 ? null : TimeSpan.FromMilliseconds(random.Next(20)),
        };
    }
}

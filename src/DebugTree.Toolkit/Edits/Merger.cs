namespace DebugTree.Toolkit;

/// <summary>Merges two trees, pair by pair.</summary>
internal sealed class Merger(MergeMode mode)
{
    public TreeNode Merge(TreeNode first, TreeNode second) => Unfold.Build(
        new Pair(first, second),
        (pair, _) => pair.Second is null ? null : PairChildren(pair.First.Children, pair.Second.Children),
        static (pair, children) => pair.Second is null ? pair.First : Join(pair.First, pair.Second, children))!;

    private static TreeNode Join(TreeNode first, TreeNode second, List<TreeNode> children)
    {
        var node = children.Count > 0 ? DataNodes.AsParent(first).WithChildren(children) : first;
        if (second.IsFailed && !node.IsFailed)
            return node with { IsFailed = true, Exception = second.Exception ?? node.Exception, Result = second.Result, Level = second.Level ?? node.Level };
        return node.Exception is null && second.Exception is not null ? node with { Exception = second.Exception } : node;
    }

    // In data, only two maps are merged. Any other value, a list too, is overridden.
    private static bool Overrides(TreeNode second, TreeNode first) =>
        first.Key is not null && second.Key is not null && (first.DataKind != DataKind.Map || second.DataKind != DataKind.Map);

    private static Dictionary<string, Queue<int>> Places(IReadOnlyList<TreeNode> nodes, Func<TreeNode, string?> nameOf) =>
        Enumerable.Range(0, nodes.Count)
            .Where(index => nameOf(nodes[index]) is not null)
            .GroupBy(index => nameOf(nodes[index])!)
            .ToDictionary(static group => group.Key, static group => new Queue<int>(group));

    private static int? TakePlace(Dictionary<string, Queue<int>> places, string? name, bool[] isTaken)
    {
        if (name is null || !places.TryGetValue(name, out var free))
            return null;

        while (free.Count > 0)
        {
            var place = free.Dequeue();
            if (isTaken[place])
                continue;

            isTaken[place] = true;
            return place;
        }

        return null;
    }

    private List<Pair> PairChildren(IReadOnlyList<TreeNode> first, IReadOnlyList<TreeNode> second)
    {
        var pairs = first.Select(static node => new Pair(node, null)).ToList();
        var byKey = Places(first, static node => node.Key);
        var byLabel = Places(first, static node => node.Label);
        var isTaken = new bool[first.Count];
        foreach (var node in second)
        {
            var match = mode == MergeMode.Append ? null : TakePlace(byKey, node.Key, isTaken) ?? TakePlace(byLabel, node.Label, isTaken);
            if (match is not { } place)
                pairs.Add(new Pair(node, null));
            else if (mode == MergeMode.Replace || Overrides(node, first[place]))
                pairs[place] = new Pair(node, null);
            else
                pairs[place] = new Pair(first[place], node);
        }

        return pairs;
    }

    /// <summary>A node to keep as it is, or two to merge.</summary>
    private readonly record struct Pair(TreeNode First, TreeNode? Second);
}

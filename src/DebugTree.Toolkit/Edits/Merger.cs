namespace DebugTree.Toolkit;

/// <summary>Merges two trees, pair by pair.</summary>
internal sealed class Merger(MergeMode mode)
{
    // XML repeats an element's name, and tells the elements apart by such an attribute.
    private static readonly string[] NamingAttributes = ["@id", "@key", "@name", "@Include", "@Update"];

    public TreeNode Merge(TreeNode first, TreeNode second)
    {
        var areData = first.DataKind != DataKind.None && second.DataKind != DataKind.None;
        if (areData && mode != MergeMode.Append && Overrides(second, first))
            return second;

        return NodeFactory.Build(
            new MergePair(first, second),
            (pair, _) => pair.Second is null ? null : PairChildren(pair.First.Children, pair.Second.Children),
            static (pair, children) => pair.Second is null ? pair.First : Join(pair.First, pair.Second, children))!;
    }

    private static TreeNode Join(TreeNode first, TreeNode second, List<TreeNode> children)
    {
        var node = children.Count > 0 ? DataNodes.AsParent(first).WithChildren(children) : first;
        if (second.IsFailed && !node.IsFailed)
        {
            var failed = node with
            {
                IsFailed = true,
                Exception = second.Exception ?? node.Exception,
                Result = second.Result,
                Level = second.Level ?? node.Level,
            };
            return failed.InPlaceOf(node);
        }

        var lacksException = node.Exception is null && second.Exception is not null;
        return lacksException ? node with { Exception = second.Exception } : node;
    }

    // In data, only maps and elements are merged. Any other value, a list too, is overridden.
    private static bool Overrides(TreeNode second, TreeNode first) =>
        (IsData(first) || IsData(second)) && (IsValue(first) || IsValue(second));

    private static bool IsData(TreeNode node) => node.Key is not null || node.DataKind != DataKind.None;

    private static bool IsValue(TreeNode node) => node.DataKind switch
    {
        DataKind.Map or DataKind.Element => false,
        DataKind.None => node.Children.Count == 0 && node.Label.Contains(": "),
        _ => true,
    };

    /// <summary>The key that matches data nodes. An element's text has no key, and matches the other's text.</summary>
    private static string? KeyOf(TreeNode node)
    {
        if (node.DataKind != DataKind.Element)
            return IsData(node) ? node.Key ?? "\0" : null;

        var name = node.Children.FirstOrDefault(
            static child => NamingAttributes.Contains(child.Key, StringComparer.OrdinalIgnoreCase));
        return name is null ? node.Key : $"{node.Key}\0{name.Value}";
    }

    private List<MergePair> PairChildren(IReadOnlyList<TreeNode> first, IReadOnlyList<TreeNode> second)
    {
        var pairs = first.Select(static node => new MergePair(node, null)).ToList();
        var unmatched = new UnmatchedSiblings(first);
        foreach (var node in second)
        {
            var match = mode == MergeMode.Append ? null : unmatched.TakeFor(node);
            if (match is not { } position)
                pairs.Add(new MergePair(node, null));
            else if (mode == MergeMode.Replace || Overrides(node, first[position]))
                pairs[position] = new MergePair(node, null);
            else
                pairs[position] = new MergePair(first[position], node);
        }

        return pairs;
    }

    /// <summary>A node to keep as it is, or two to merge.</summary>
    private readonly record struct MergePair(TreeNode First, TreeNode? Second);

    /// <summary>The first tree's unmatched siblings. Data matches plain nodes by label, or by a value's name.</summary>
    private sealed class UnmatchedSiblings(IReadOnlyList<TreeNode> nodes)
    {
        private readonly bool[] _isTaken = new bool[nodes.Count];
        private readonly Dictionary<string, Queue<int>> _dataByKey = Index(nodes, KeyOf);
        private readonly Dictionary<string, Queue<int>> _dataByLabel =
            Index(nodes, static node => IsData(node) ? node.Label : null);
        private readonly Dictionary<string, Queue<int>> _plainByLabel =
            Index(nodes, static node => IsData(node) ? null : node.Label);
        private readonly Dictionary<string, Queue<int>> _plainByName =
            Index(nodes, static node => IsData(node) ? null : DataNodes.KeyOrName(node));

        public int? TakeFor(TreeNode node) => IsData(node) ? TakeForData(node) : TakeForPlain(node);

        private int? TakeForData(TreeNode node) =>
            Take(_dataByKey, KeyOf(node))
            ?? Take(_plainByLabel, node.Label)
            ?? Take(_plainByName, node.Key)
            ?? Take(_plainByLabel, node.Key);

        private int? TakeForPlain(TreeNode node) =>
            Take(_plainByLabel, node.Label)
            ?? Take(_dataByLabel, node.Label)
            ?? Take(_dataByKey, DataNodes.KeyOrName(node) ?? node.Label);

        private static Dictionary<string, Queue<int>> Index(
            IReadOnlyList<TreeNode> nodes, Func<TreeNode, string?> nameOf) =>
            Enumerable.Range(0, nodes.Count)
                .Where(index => nameOf(nodes[index]) is not null)
                .GroupBy(index => nameOf(nodes[index])!)
                .ToDictionary(static group => group.Key, static group => new Queue<int>(group));

        private int? Take(Dictionary<string, Queue<int>> unmatched, string? name)
        {
            if (name is null || !unmatched.TryGetValue(name, out var free))
                return null;

            while (free.Count > 0)
            {
                var position = free.Dequeue();
                if (_isTaken[position])
                    continue;

                _isTaken[position] = true;
                return position;
            }

            return null;
        }
    }
}

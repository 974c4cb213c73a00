using System.Text.RegularExpressions;

namespace DebugTree.Toolkit;

/// <summary>Trees with a hash of every subtree, so that two subtrees are compared in constant time.</summary>
internal sealed class HashedTree
{
    private readonly INodeTable _table;

    private HashedTree(INodeTable table, DiffRules rules)
    {
        _table = table;
        Rules = rules;
        var open = new List<OpenNode>();
        for (var index = 0; index < table.Count; index++)
        {
            CloseTo(open, table.DepthAt(index), end: index);
            var node = table.NodeAt(index);
            open.Add(new OpenNode(index, rules.HashOf(node), Below: 0, Size: node.IsPlaceholder ? 0 : 1));
        }

        CloseTo(open, depth: 0, end: table.Count);
    }

    public DiffRules Rules { get; }

    public int Count => _table.Count;

    public Subtree this[int index] => _table[index];

    /// <param name="isExact">Whether hash codes and addresses count.</param>
    public static (HashedTree First, HashedTree Second) Pair(
        INodeTable first, INodeTable second, Regex? ignore, bool isExact)
    {
        var rules = new DiffRules(first, second, ignore, isExact);
        return (new HashedTree(first, rules), new HashedTree(second, rules));
    }

    /// <inheritdoc cref="INodeTable.NodeAt"/>
    public TreeNode NodeAt(int index) => _table.NodeAt(index);

    public int DepthAt(int index) => _table.DepthAt(index);

    public bool IsLeaf(int index) => this[index].End == index + 1;

    /// <summary>One past a node's last descendant or, for -1, past the last tree.</summary>
    public int EndOf(int parent) => parent < 0 ? Count : this[parent].End;

    /// <summary>The indexes of a node's children or, for -1, of the roots.</summary>
    public IEnumerable<int> ChildrenOf(int parent) => Siblings(parent + 1, EndOf(parent));

    public IEnumerable<int> Siblings(int first, int end)
    {
        for (var sibling = first; sibling < end; sibling = this[sibling].End)
            yield return sibling;
    }

    public long LabelHash(int index) => Hashes.Of(Rules.LabelOf(NodeAt(index)));

    /// <summary>Of the method that a node calls; null if it is no call.</summary>
    public long? MethodHash(int index) => CallLabels.MethodOf(NodeAt(index)) is { } method ? Hashes.Of(method) : null;

    /// <summary>A value's key, or the name in a <c>name: value</c> leaf. Null for any other node.</summary>
    public string? KeyOf(int index)
    {
        var node = NodeAt(index);
        if ((IsLeaf(index) ? DataNodes.KeyOrName(node) : node.Key) is { } key)
            return Rules.WithoutIgnored(key);
        return node.DataKind == DataKind.None ? null : "\0item";
    }

    public long? KeyHash(int index) => KeyOf(index) is { } key ? Hashes.Of(key) : null;

    /// <summary>Where a node is, as in <c>under "a &gt; b"</c>. A call is named by its method.</summary>
    public string DescribeLocation(int index)
    {
        var names = new List<string>();
        for (var ancestor = this[index].Parent; ancestor >= 0; ancestor = this[ancestor].Parent)
            names.Add(CallLabels.NameOf(NodeAt(ancestor)));
        names.Reverse();
        return names.Count == 0 ? "at the top" : $"under \"{NodeText.JoinPath(names)}\"";
    }

    private void CloseTo(List<OpenNode> open, int depth, int end)
    {
        while (open.Count > depth)
        {
            var node = open[open.Count - 1];
            open.RemoveAt(open.Count - 1);

            var whole = Hashes.Mix(node.Own, node.Below);
            var last = open.Count - 1;
            _table[node.Index] = new Subtree(whole, node.Below, last < 0 ? -1 : open[last].Index, end, node.Size);
            if (last >= 0)
                open[last] = open[last].WithChild(whole, node.Size);
        }
    }

    private readonly record struct OpenNode(int Index, long Own, long Below, int Size)
    {
        public OpenNode WithChild(long hash, int size) =>
            this with { Below = Hashes.Mix(Below, hash), Size = Size + size };
    }
}

using System.Globalization;

namespace DebugTree.Output;

/// <summary>
/// Holds the latest nodes that <see cref="StreamOptions.Keep"/> has rejected from branches which may go on, so that a
/// later failure comes with what led up to it. Only a queue's thread uses it.
/// </summary>
internal sealed class RejectedNodes
{
    private const int MaxNodesPerBranch = 200;
    private const int MaxNodesInAll = 20_000;

    private readonly Dictionary<(long Id, bool IsWholePart), LinkedListNode<Held>> _byBranch = [];
    private readonly LinkedList<Held> _oldestFirst = new();
    private int _nodeCount;

    /// <summary>Holds a part of a root that has ended for now.</summary>
    public void AddPart(TreeNode root) => Add((root.RecordedId, true), root);

    public void AddChild(long parentId, TreeNode child) => Add((parentId, false), child);

    /// <summary>Notes that a branch's child was written, ahead of the earlier ones that are held.</summary>
    public void NoteWritten(long parentId)
    {
        if (_byBranch.TryGetValue((parentId, false), out var link))
            link.Value.IsOutOfOrder = true;
    }

    /// <summary>A root, after its earlier parts that are held.</summary>
    public IEnumerable<TreeNode> WithEarlierParts(TreeNode root) =>
        root.IsContinued && Take((root.RecordedId, true)) is { } held ? [.. held.ToNodes(), root] : [root];

    /// <summary>The nodes to write before a branch's newer children.</summary>
    public IEnumerable<TreeNode> TakeChildren(long parentId) => Take((parentId, false)) switch
    {
        null => [],
        { IsOutOfOrder: true } held => [new TreeNode("(left out of earlier parts)", held.ToNodes())],
        var held => held.ToNodes(),
    };

    private void Add((long, bool) key, TreeNode node)
    {
        var held = Take(key) ?? new Held(key);
        held.Add(node);
        _byBranch[key] = _oldestFirst.AddLast(held);
        _nodeCount += held.Weight;
        while (_nodeCount > MaxNodesInAll)
            Take(_oldestFirst.First!.Value.Key);
    }

    private Held? Take((long, bool) key)
    {
        if (!_byBranch.TryGetValue(key, out var link))
            return null;

        _byBranch.Remove(key);
        _oldestFirst.Remove(link);
        _nodeCount -= link.Value.Weight;
        return link.Value;
    }

    /// <summary>What is held for one branch.</summary>
    private sealed class Held((long, bool) key)
    {
        private readonly Queue<(TreeNode Node, int Size)> _trees = new();
        private long _dropped;

        public (long, bool) Key => key;

        /// <summary>Its nodes, and one for itself.</summary>
        public int Weight { get; private set; } = 1;

        public bool IsOutOfOrder { get; set; }

        public void Add(TreeNode tree)
        {
            var size = SizeOf(tree);
            _trees.Enqueue((tree, size));
            Weight += size;
            while (Weight - 1 > MaxNodesPerBranch)
            {
                var oldest = _trees.Dequeue().Size;
                Weight -= oldest;
                _dropped += oldest;
            }
        }

        public IEnumerable<TreeNode> ToNodes()
        {
            var count = _dropped.ToString(CultureInfo.InvariantCulture);
            var notice = new TreeNode($"({count} older {(_dropped == 1 ? "node" : "nodes")} dropped)");
            var nodes = _trees.Select(static tree => tree.Node);
            return _dropped == 0 ? nodes : nodes.Prepend(notice with { DroppedCount = _dropped });
        }

        private static int SizeOf(TreeNode tree)
        {
            var size = 0;
            for (var pending = new Stack<TreeNode>([tree]); pending.Count > 0; size++)
            {
                foreach (var child in pending.Pop().Children)
                    pending.Push(child);
            }

            return size;
        }
    }
}

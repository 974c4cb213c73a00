namespace DebugTree.Analysis;

/// <summary>A tree that is in memory already, such as a log's request or a parsed document.</summary>
internal sealed class InMemoryTree(TreeNode root) : IWalkable
{
    private long? _count;

    public TreeNode Root => root;

    public long Count => _count ??= CountNodes();

    public bool HasFailure => root.HasFailure;

    public static IEnumerable<IWalkable> Each(IEnumerable<TreeNode> roots) =>
        roots.Select(static root => new InMemoryTree(root));

    public NodeCursor Walk() => new Cursor(root);

    private long CountNodes()
    {
        var count = 0L;
        for (var cursor = Walk(); cursor.MoveNext();)
            count++;
        return count;
    }

    private sealed class Cursor(TreeNode root) : NodeCursor
    {
        // Each ancestor, with the index of its next child.
        private readonly Stack<(TreeNode Parent, int Next)> _open = new();
        private TreeNode _node = root;
        private bool _hasStarted;

        public override ReadOnlySpan<char> Heading => NodeText.Heading(_node);

        public override ReadOnlySpan<char> Label => _node.Label;

        public override string? Method => CallLabels.MethodOf(_node);

        public override ExceptionInfo? Exception => _node.Exception;

        public override bool IsFailed => _node.IsFailed;

        public override bool IsPlaceholder => _node.IsPlaceholder;

        public override DateTimeOffset? Timestamp => _node.Timestamp;

        public override TimeSpan? Duration => _node.Duration;

        public override TimeSpan? Elapsed => _node.Elapsed;

        public override TreeLevel? Level => _node.Level;

        public override bool MoveNext()
        {
            if (!_hasStarted)
            {
                _hasStarted = true;
                return true;
            }

            var step = (Parent: _node, Next: 0);
            while (step.Next == step.Parent.Children.Count)
            {
                if (!_open.TryPop(out step))
                    return false;
            }

            _open.Push((step.Parent, step.Next + 1));
            _node = step.Parent.Children[step.Next];
            Depth = _open.Count;
            return true;
        }

        public override TreeNode ToNode() => _node.WithChildren([]);

        public override NodeBookmark Bookmark() => new(0, _node);

        public override TreeNode ToNode(NodeBookmark bookmark) => bookmark.Node!.WithChildren([]);
    }
}

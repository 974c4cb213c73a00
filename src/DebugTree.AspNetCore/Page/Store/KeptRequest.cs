namespace DebugTree.AspNetCore;

/// <summary>One request's tree, put together from the pieces in which a slow one is streamed.</summary>
internal sealed class KeptRequest(string id, long rootId)
{
    private const long MaxBytes = 4 << 20;
    private const int BytesOfNode = 400;
    private const int BytesOfProperty = 64;

    // Parents come before their children.
    private readonly List<JoinedNode> _nodes = [];
    private readonly Dictionary<long, JoinedNode> _byRecordedId = [];
    private long _pieces;
    private long _dropped;
    private bool _hasDroppedFailure;
    private bool _hasFailure;

    /// <summary>Names it in a link.</summary>
    public string Id => id;

    /// <summary>The <see cref="TreeNode.RecordedId"/> that each of its pieces has.</summary>
    public long RootId => rootId;

    /// <summary>An estimate that errs upwards.</summary>
    public long Bytes { get; private set; }

    public void Add(TreeNode piece)
    {
        _pieces++;
        _hasFailure |= piece.HasFailure;
        var pending = new Stack<(TreeNode Node, JoinedNode? Parent)>([(piece, null)]);
        while (pending.TryPop(out var next))
        {
            if (AddOrJoin(next.Node, next.Parent) is not { } joined)
                continue;

            foreach (var child in next.Node.Children.Reverse())
                pending.Push((child, joined));
        }
    }

    public RequestSummary Summary() => new(id, _nodes[0].Node, _hasFailure, _pieces);

    public TreeNode ToTree()
    {
        var built = new Dictionary<JoinedNode, TreeNode>();
        foreach (var joined in Enumerable.Reverse(_nodes))
            built[joined] = joined.Node with { Children = [.. joined.Children.Select(child => built[child])] };

        var root = built[_nodes[0]];
        if (_dropped == 0)
            return root;

        var notice =
            new TreeNode($"… {_dropped} more nodes were not kept for the page") { IsFailed = _hasDroppedFailure };
        return root with { Children = [.. root.Children, notice] };
    }

    private static long BytesOf(TreeNode node)
    {
        long characters = node.Label.Length + (node.Result?.Length ?? 0);
        if (node.Exception is { } exception)
            characters += exception.TypeName.Length + exception.Message.Length + exception.Trace.Length;
        foreach (var property in node.Properties)
            characters += property.Key.Length + (property.Value is string text ? text.Length : 0);
        return BytesOfNode + (BytesOfProperty * node.Properties.Count) + (sizeof(char) * characters);
    }

    private static TreeNode Joined(TreeNode beginning, TreeNode rest) => rest with
    {
        Children = [],
        IsContinued = beginning.IsContinued,
        IsFailed = beginning.IsFailed || rest.IsFailed,
        Result = rest.Result ?? beginning.Result,
        Duration = rest.Duration ?? beginning.Duration,
        Exception = rest.Exception ?? beginning.Exception,
    };

    /// <returns>Null if there is no room for the node.</returns>
    private JoinedNode? AddOrJoin(TreeNode node, JoinedNode? parent)
    {
        if (node.IsContinued && _byRecordedId.TryGetValue(node.RecordedId, out var earlier))
        {
            Bytes -= BytesOf(earlier.Node);
            earlier.Node = Joined(earlier.Node, node);
            Bytes += BytesOf(earlier.Node);
            return earlier;
        }

        if (parent is not null && Bytes > MaxBytes)
        {
            _dropped += node.Walk().LongCount();
            _hasDroppedFailure |= node.HasFailure;
            return null;
        }

        var joined = new JoinedNode(node with { Children = [] });
        _nodes.Add(joined);
        _byRecordedId[node.RecordedId] = joined;
        parent?.Children.Add(joined);
        Bytes += BytesOf(node);
        return joined;
    }

    /// <summary>A node that later pieces of the request can still add to.</summary>
    private sealed class JoinedNode(TreeNode node)
    {
        /// <summary>Without its children.</summary>
        public TreeNode Node { get; set; } = node;

        public List<JoinedNode> Children { get; } = [];
    }
}

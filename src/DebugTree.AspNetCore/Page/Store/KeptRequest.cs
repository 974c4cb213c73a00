namespace DebugTree.AspNetCore;

/// <summary>One request's tree, put together from the pieces in which a slow one is streamed.</summary>
internal sealed class KeptRequest(string id, long rootId)
{
    private const long MaxBytes = 4 << 20;
    private const long MaxBytesWithErrors = 5 << 20;
    private const int BytesOfNode = 400;
    private const int BytesOfProperty = 64;

    // Parents come before their children.
    private readonly List<JoinedNode> _nodes = [];
    private readonly Dictionary<long, JoinedNode> _byRecordedId = [];
    private long _pieces;
    private long _dropped;
    private bool _hasDroppedFailure;

    /// <summary>Names it in a link.</summary>
    public string Id => id;

    /// <summary>The <see cref="TreeNode.RecordedId"/> that each of its pieces has.</summary>
    public long RootId => rootId;

    /// <summary>An estimate that errs upwards.</summary>
    public long Bytes { get; private set; }

    public bool HasFailure { get; private set; }

    public bool IsRunning => _nodes[0].Node.IsOpen;

    /// <summary>Whether <see cref="RequestHistory"/> has kept it past its turn to be dropped.</summary>
    public bool IsSpared { get; set; }

    public void Add(TreeNode piece)
    {
        _pieces++;
        HasFailure |= piece.HasFailure;
        var pending = new Stack<(TreeNode Node, JoinedNode? Parent)>([(piece, null)]);
        while (pending.TryPop(out var next))
        {
            if (AddOrJoin(next.Node, next.Parent) is not { } joined)
                continue;

            foreach (var child in next.Node.Children.Reverse())
                pending.Push((child, joined));
        }
    }

    public RequestSummary Summary(DateTimeOffset now) => new(id, AsOf(now, _nodes[0].Node), HasFailure, _pieces);

    public TreeNode ToTree(DateTimeOffset now)
    {
        var built = new Dictionary<JoinedNode, TreeNode>();
        foreach (var joined in Enumerable.Reverse(_nodes))
            built[joined] = joined.Node with { Children = [.. joined.Children.Select(child => built[child])] };

        var root = AsOf(now, built[_nodes[0]]);
        if (_dropped == 0)
            return root;

        var notice =
            new TreeNode($"… {_dropped} more nodes were not kept for the page") { IsFailed = _hasDroppedFailure };
        return root with { Children = [.. root.Children, notice] };
    }

    // A running request sends a piece only when it has new nodes, so its time is brought up to date here.
    private static TreeNode AsOf(DateTimeOffset now, TreeNode root) =>
        root.IsOpen && now - root.Timestamp > root.Elapsed ? root with { Elapsed = now - root.Timestamp } : root;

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

        // An error usually comes last, so it has room of its own.
        var limit = node.HasFailure || node.HasException ? MaxBytesWithErrors : MaxBytes;
        if (parent is not null && Bytes > limit)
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

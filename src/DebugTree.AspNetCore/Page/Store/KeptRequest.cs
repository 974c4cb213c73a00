namespace DebugTree.AspNetCore;

/// <summary>One request's tree, put together from the pieces in which a slow one is streamed.</summary>
internal sealed class KeptRequest(string id, string requestId)
{
    private const long MaxBytes = 4 << 20;
    private const int BytesOfNode = 400;
    private const int BytesOfProperty = 64;

    // Parents come before their children.
    private readonly List<Part> _parts = [];
    private long _pieces;
    private long _dropped;
    private bool _hasDroppedFailure;
    private bool _hasFailure;

    /// <summary>Names it in a link.</summary>
    public string Id => id;

    public string RequestId => requestId;

    /// <summary>An estimate that errs upwards.</summary>
    public long Bytes { get; private set; }

    public void Add(TreeNode piece)
    {
        _pieces++;
        _hasFailure |= piece.HasFailure;
        var pending = new Stack<(TreeNode Node, Part? Parent)>([(piece, null)]);
        while (pending.TryPop(out var next))
        {
            if (Place(next.Node, next.Parent) is not { } part)
                continue;

            foreach (var child in next.Node.Children.Reverse())
                pending.Push((child, part));
        }
    }

    public RequestSummary Summary() => new(id, _parts[0].Node, _hasFailure, _pieces);

    public TreeNode ToTree()
    {
        var built = new Dictionary<Part, TreeNode>();
        foreach (var part in Enumerable.Reverse(_parts))
            built[part] = part.Node with { Children = [.. part.Children.Select(child => built[child])] };

        var root = built[_parts[0]];
        if (_dropped == 0)
            return root;

        var notice = new TreeNode($"… {_dropped} more nodes were not kept for the page") { IsFailed = _hasDroppedFailure };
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

    // Of two that look the same, either would be a guess.
    private static Part? BeginningOf(TreeNode node, Part parent)
    {
        var alike = parent.Children.FindAll(child => child.Node.Label == node.Label && child.Node.Timestamp == node.Timestamp);
        if (alike.Count > 1)
            alike.RemoveAll(static child => !child.Node.IsOpen);
        return alike is [var only] ? only : null;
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
    private Part? Place(TreeNode node, Part? parent)
    {
        var earlier = parent is null ? _parts.FirstOrDefault() : null;
        if (parent is not null && node.IsContinued)
            earlier = BeginningOf(node, parent);
        if (earlier is not null)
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

        var part = new Part(node with { Children = [] });
        _parts.Add(part);
        parent?.Children.Add(part);
        Bytes += BytesOf(node);
        return part;
    }

    /// <summary>A node that later pieces of the request can still add to.</summary>
    private sealed class Part(TreeNode node)
    {
        /// <summary>Without its children.</summary>
        public TreeNode Node { get; set; } = node;

        public List<Part> Children { get; } = [];
    }
}

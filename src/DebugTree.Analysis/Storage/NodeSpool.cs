namespace DebugTree.Analysis;

/// <summary>Keeps nodes in listing order, in bounded memory, so that a pipe's can be read again.</summary>
/// <param name="maxBytes">How much of it stays in memory.</param>
internal sealed class NodeSpool(int maxBytes = NodeSpool.DefaultBytes) : IDisposable
{
    public const int DefaultBytes = 6 << 20;

    private readonly SpillList<SpooledNode> _nodes = new(maxBytes / 3);
    private readonly SpillBytes _fields = new(maxBytes / 3 * 2);
    private readonly NodeCodec _codec = new();

    public int Count => _nodes.Count;

    public SpooledNode this[int index] => _nodes[index];

    /// <summary>Adds a node without its children.</summary>
    public void Add(int depth, TreeNode node)
    {
        var fields = _codec.Encode(node);
        _nodes.Add(new SpooledNode(node)
        {
            Depth = depth,
            Offset = _fields.Add(fields),
            Length = fields.Length,
            Method = node.Call is { } call ? _codec.Share(call.Method) : -1,
        });
    }

    public TreeNode NodeAt(int index)
    {
        var node = _nodes[index];
        return _codec.Decode(node, FieldsOf(node));
    }

    /// <summary>Reads the label, and then the result. It is valid only until the spool is next used.</summary>
    public FieldReader FieldsOf(in SpooledNode node) => new(_fields.Read(node.Offset, node.Length));

    public string? MethodAt(int index) =>
        _nodes[index].Method is >= 0 and var method ? _codec.SharedText(method) : CallLabels.MethodOf(NodeAt(index));

    public void Clear()
    {
        _nodes.Clear();
        _fields.Clear();
    }

    public void Dispose()
    {
        _nodes.Dispose();
        _fields.Dispose();
    }
}

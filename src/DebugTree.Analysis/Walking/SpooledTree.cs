using System.Buffers;

namespace DebugTree.Analysis;

/// <summary>One tree in a <see cref="NodeSpool"/>.</summary>
internal sealed class SpooledTree(NodeSpool spool, int start, int end, bool hasFailure) : IWalkable
{
    public const int DefaultReadAhead = 200_000;

    public long Count => end - start;

    public bool HasFailure => hasFailure;

    /// <summary>Makes trees of nodes that come once, in listing order.</summary>
    /// <param name="readAhead">
    /// This many nodes are read before a tree is given, so that an error in a small input comes before any output.
    /// </param>
    public static IEnumerable<IWalkable> From(
        IEnumerable<(int Depth, TreeNode Node)> nodes,
        int readAhead = DefaultReadAhead,
        int maxBytes = NodeSpool.DefaultBytes)
    {
        using var spool = new NodeSpool(maxBytes);
        foreach (var (depth, node) in nodes)
        {
            if (depth == 0 && spool.Count >= readAhead)
            {
                foreach (var tree in AllIn(spool))
                    yield return tree;
                spool.Clear();
            }

            spool.Add(depth, node);
        }

        foreach (var tree in AllIn(spool))
            yield return tree;
    }

    public NodeCursor Walk() => new Cursor(spool, start, end);

    private static IEnumerable<SpooledTree> AllIn(NodeSpool spool)
    {
        var end = 0;
        while (end < spool.Count)
        {
            var start = end;
            var hasFailure = false;
            do
            {
                hasFailure |= spool[end].Has(SpooledFlags.Failed);
                end++;
            }
            while (end < spool.Count && spool[end].Depth > 0);

            yield return new SpooledTree(spool, start, end, hasFailure);
        }
    }

    private sealed class Cursor(NodeSpool spool, int start, int end) : NodeCursor
    {
        private readonly ArrayBufferWriter<char> _text = new();
        private int _index = start - 1;
        private SpooledNode _node;

        public override ReadOnlySpan<char> Heading =>
            _node.Has(SpooledFlags.MetaOrEdge) ? base.Heading : ReadText(withResult: true);

        public override ReadOnlySpan<char> Label => ReadText(withResult: false);

        public override string? Method => spool.MethodAt(_index);

        public override ExceptionInfo? Exception => _node.Has(SpooledFlags.Exception) ? base.Exception : null;

        public override bool IsFailed => _node.Has(SpooledFlags.Failed);

        public override bool IsPlaceholder => _node.Has(SpooledFlags.Placeholder);

        public override DateTimeOffset? Timestamp => _node.Timestamp;

        public override TimeSpan? Duration => _node.Duration;

        public override TimeSpan? Elapsed => _node.Has(SpooledFlags.Elapsed) ? base.Elapsed : null;

        public override TreeLevel? Level => _node.Level;

        public override bool MoveNext()
        {
            if (_index + 1 == end)
                return false;

            _index++;
            _node = spool[_index];
            Depth = _node.Depth;
            return true;
        }

        public override TreeNode ToNode() => spool.NodeAt(_index);

        public override NodeBookmark Bookmark() => new(_index, null);

        public override TreeNode ToNode(NodeBookmark bookmark) => spool.NodeAt(bookmark.Index);

        private ReadOnlySpan<char> ReadText(bool withResult)
        {
            var fields = spool.FieldsOf(_node);
            _text.ResetWrittenCount();
            fields.CopyTextTo(_text);
            if (withResult && !fields.IsAtNullText)
            {
                _text.Write(" = ");
                fields.CopyTextTo(_text);
            }

            return _text.WrittenSpan;
        }
    }
}

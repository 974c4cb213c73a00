using System.Collections;

namespace DebugTree.Analysis;

/// <summary>Some nodes of another tree, each with its ancestors. It takes one bit for each node of that tree.</summary>
internal sealed class SelectedTree(IWalkable source) : IWalkable
{
    private readonly BitArray _selected = new(checked((int)source.Count));

    public long Count { get; private set; }

    public bool HasFailure { get; private set; }

    /// <param name="index">The node's place in the source, in listing order.</param>
    public void Add(int index, bool isFailed)
    {
        if (_selected[index])
            return;

        _selected[index] = true;
        Count++;
        HasFailure |= isFailed;
    }

    public NodeCursor Walk() => new Cursor(source.Walk(), _selected, Count);

    private sealed class Cursor(NodeCursor source, BitArray selected, long count) : NodeCursor
    {
        private long _remaining = count;
        private int _index = -1;

        public override ReadOnlySpan<char> Heading => source.Heading;

        public override ReadOnlySpan<char> Label => source.Label;

        public override string? Method => source.Method;

        public override ExceptionInfo? Exception => source.Exception;

        public override bool IsFailed => source.IsFailed;

        public override bool IsPlaceholder => source.IsPlaceholder;

        public override DateTimeOffset? Timestamp => source.Timestamp;

        public override TimeSpan? Duration => source.Duration;

        public override TimeSpan? Elapsed => source.Elapsed;

        public override TreeLevel? Level => source.Level;

        public override bool MoveNext()
        {
            while (_remaining > 0 && source.MoveNext())
            {
                _index++;
                if (!selected[_index])
                    continue;

                _remaining--;
                Depth = source.Depth;
                return true;
            }

            return false;
        }

        public override TreeNode ToNode() => source.ToNode();

        public override NodeBookmark Bookmark() => source.Bookmark();

        public override TreeNode ToNode(NodeBookmark bookmark) => source.ToNode(bookmark);
    }
}

using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>
/// Passes over a loaded tree. A plain call, as nearly every node is, answers without becoming a node.
/// </summary>
internal sealed class RowCursor(RowTable rows, NodeDecoder decoder, RecordedProcess process, long now) : NodeCursor
{
    private const RowFlags NotPlain = RowFlags.Count | RowFlags.Note | RowFlags.HasAmendments;

    // For each ancestor, its next sibling, its parent's last child and its own row. No next sibling is Row.None.
    private readonly Stack<(int Next, int Last, int Row)> _above = [];
    private int _index = Row.None;
    private int _lastSibling;
    private bool _isOver;
    private Row _row;
    private TreeNode? _node;

    /// <summary>Whether a node's label shortens the long arguments that its caller's has.</summary>
    public bool ShortensArguments { get; init; }

    public override ReadOnlySpan<char> Heading =>
        IsPlainCall(out var call) ? decoder.HeadingOf(_row, call) : base.Heading;

    public override string? Method =>
        !_row.Is(RowFlags.Count | RowFlags.Note) && decoder.RecordOf(_row) is { Kind: RecordKind.Call } call
            ? decoder.MethodOf(call).Name
            : null;

    public override long Id => _row.Is(RowFlags.Count | RowFlags.Note) ? 0 : _row.Id;

    public override bool IsInitialization =>
        Id != 0 && decoder.RecordOf(_row).Line == SpecialLines.StaticConstructor;

    public override ExceptionInfo? Exception => _row.Is(NotPlain) || !IsCall ? base.Exception : null;

    public override bool IsFailed => _row.Is(RowFlags.Failed);

    public override bool IsPlaceholder => false;

    public override DateTimeOffset? Timestamp =>
        _row.Is(NotPlain) || !IsCall ? base.Timestamp : decoder.TimestampOf(_row);

    public override TimeSpan? Duration => _row.Is(NotPlain) || !IsCall ? base.Duration : decoder.DurationOf(_row);

    public override TimeSpan? Elapsed => _row.Is(RowFlags.Open) ? base.Elapsed : null;

    public override TreeLevel? Level => _row.Is(NotPlain) || !IsCall ? base.Level : null;

    public override ReadOnlySpan<char> Label => IsPlainCall(out var call) ? decoder.LabelOf(call) : base.Label;

    private bool IsCall => decoder.KindOf(_row) == RecordKind.Call;

    public override bool MoveNext()
    {
        do
        {
            if (_isOver || !Step())
            {
                _isOver = true;
                return false;
            }

            _row = rows[_index];
        }
        while (_row.IsHidden);

        _node = null;
        Depth = _above.Count;
        return true;
    }

    public override TreeNode ToNode() => _node ??= Shortened(NodeAt(_index));

    public override NodeBookmark Bookmark() => new(_index, null);

    public override TreeNode ToNode(NodeBookmark bookmark) => NodeAt(bookmark.Index);

    private bool IsPlainCall(out ChunkReader call)
    {
        call = _row.Is(NotPlain) ? default : decoder.RecordOf(_row);
        return call.Kind == RecordKind.Call;
    }

    private bool Step()
    {
        if (_index == Row.None)
        {
            _index = 0;
            return true;
        }

        var next = _index == _lastSibling ? Row.None : _row.Next;
        if (_row.LastChild != Row.None)
        {
            _above.Push((next, _lastSibling, _index));
            _lastSibling = _row.LastChild;
            next = rows[_lastSibling].Next;
        }

        while (next == Row.None && _above.TryPop(out var level))
            (next, _lastSibling, _) = level;
        _index = next;
        return next != Row.None;
    }

    private TreeNode Shortened(TreeNode node)
    {
        if (!ShortensArguments || node is not { Call: not null, Label.Length: > RepeatedArguments.MaxLength })
            return node;

        var arguments = decoder.ArgumentsOf(decoder.RecordOf(_row));
        if (!arguments.Exists(static each => each.Length > RepeatedArguments.MaxLength))
            return node;

        // Statements and scopes may stand between a call and its caller.
        foreach (var (_, _, index) in _above)
        {
            if (rows[index].Is(RowFlags.Note) || decoder.RecordOf(rows[index]) is not { Kind: RecordKind.Call } caller)
                continue;

            return node with { Label = RepeatedArguments.Shorten(node.Label, arguments, $"{decoder.LabelOf(caller)}") };
        }

        return node;
    }

    private TreeNode NodeAt(int index)
    {
        var node = decoder.NodeOf(rows, rows[index], process, now);
        return index == 0 ? node with { Properties = [.. node.Properties, process.Property] } : node;
    }
}

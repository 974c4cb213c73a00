using System.Runtime.CompilerServices;

namespace DebugTree.Rendering;

/// <summary>Takes a tree's nodes in listing order, one at a call, with a stack of its own.</summary>
internal sealed class ListingWalker<TView, TCursor>
    where TView : struct, ITreeView<TCursor>
    where TCursor : struct
{
    private readonly TView _view;
    private readonly LineWriter _line;
    private Frame[] _frames = new Frame[8];
    private long _entered;

    // The deepest frame in use; -1 once the walk is over.
    private int _depth;

    public ListingWalker(TView view, LineWriter line)
    {
        _view = view;
        _line = line;
        _depth = view.TryGetFirstRoot(out var root) ? 0 : -1;
        if (_depth == 0)
            Enter(root, view.IsLast(root) ? SiblingPosition.Only : SiblingPosition.First);
    }

    /// <summary>The depth of the node that the last call wrote about.</summary>
    public int Depth => _depth;

    /// <summary>The node that is being written about.</summary>
    public TCursor Cursor => _frames[_depth].Cursor;

    /// <summary>Whether that is on its exception's line, which comes after its children.</summary>
    public bool IsAtException =>
        _frames[_depth] is { OwesException: false, Node: { } node } && NodeLine.HasExceptionLine(node);

    public TreeNode NodeAt(int depth) => _view.Describe(_frames[depth].Cursor);

    /// <summary>Counts the nodes entered, so that a caller can tell whether a level's node has changed.</summary>
    public long SerialAt(int depth) => _frames[depth].Serial;

    public void WriteAll()
    {
        while (WriteNext())
        {
        }
    }

    /// <summary>Writes the next node's line, or an exception's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool WriteNext()
    {
        while (_depth >= 0)
        {
            ref var frame = ref _frames[_depth];
            if (!frame.IsWritten && frame.ChildrenAbove == 0)
            {
                Write(ref frame);
                return true;
            }

            if (frame.HasChild)
            {
                EnterNextChild(ref frame);
            }
            else if (frame.OwesException)
            {
                frame.OwesException = false;
                var place = frame.HadChild ? SiblingPosition.Last : SiblingPosition.Only;
                NodeLine.WriteExceptionLine(_line, frame.Node!, _depth + 1, place);
                return true;
            }
            else if (_depth == 0 && !_view.IsLast(frame.Cursor))
            {
                var next = _view.Next(frame.Cursor);
                Enter(next, _view.IsLast(next) ? SiblingPosition.Last : SiblingPosition.Inner);
            }
            else
            {
                _depth--;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enter(TCursor cursor, SiblingPosition place)
    {
        ref var frame = ref _frames[_depth];
        _entered++;
        frame = new Frame { Cursor = cursor, Position = place, Serial = _entered };
        frame.HasChild = _view.TryGetFirstChild(cursor, _depth + 1, out frame.Child);
        if (!frame.HasChild)
            return;

        var format = _line.Format;
        var placement = format.ParentPlacementAt is null ? null : NodeLine.Ask(format.ParentPlacementAt, Position());
        frame.ChildrenAbove = _view.CountAbove(frame.Child, placement ?? format.ParentPlacement);
        if (frame.ChildrenAbove > 0)
            _line.SetGuide(_depth, passes: place != SiblingPosition.Top);
    }

    private NodePosition Position() => new(NodeAt(_depth))
    {
        Parent = _depth == 0 ? null : NodeAt(_depth - 1),
        Depth = _depth,
        Index = _view.IndexOf(Cursor),
        IsLast = _view.IsLast(Cursor),
        IsAboveParent = _depth > 0 && !_frames[_depth - 1].IsWritten,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EnterNextChild(ref Frame frame)
    {
        var child = frame.Child;
        frame.HasChild = !_view.IsLast(child);
        if (frame.HasChild)
            frame.Child = _view.Next(child);

        var first = frame.IsWritten ? SiblingPosition.First : SiblingPosition.Top;
        var place = frame.HadChild ? SiblingPosition.Inner : first;
        if (!frame.IsWritten)
            frame.ChildrenAbove--;
        else if (!frame.HasChild && !frame.OwesException)
            place |= SiblingPosition.Last;
        frame.HadChild = true;

        _depth++;
        if (_depth == _frames.Length)
            Array.Resize(ref _frames, 4 * _depth);
        Enter(child, place);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(ref Frame frame)
    {
        frame.IsWritten = true;
        if (_view.TryGetBareLabel(frame.Cursor, out var label)
            && _line.TryWritePlain(_depth, frame.Position, label))
            return;

        var node = _view.Describe(frame.Cursor);
        frame.Node = node;
        frame.OwesException = NodeLine.HasExceptionLine(node);
        _line.Pad(_depth, frame.Position, hasChildrenAbove: frame.HadChild);

        var parentDuration = _depth > 0 && _line.Format.ShowShareOfParent ? NodeAt(_depth - 1).Duration : null;
        var marker = _line.Format.MarkerAt is { } markerAt ? NodeLine.Ask(markerAt, Position()) : null;
        NodeLine.Write(_line, node, _depth, frame.Position, parentDuration, marker);
    }

    /// <summary>How far the walk has got with one node and its children.</summary>
    private struct Frame
    {
        public TCursor Cursor;

        /// <summary>The next child to enter, if <see cref="HasChild"/>.</summary>
        public TCursor Child;

        /// <summary>Null until the line is written, and for a bare label.</summary>
        public TreeNode? Node;
        public long Serial;
        public int ChildrenAbove;
        public SiblingPosition Position;
        public bool HasChild;
        public bool HadChild;
        public bool IsWritten;
        public bool OwesException;
    }
}

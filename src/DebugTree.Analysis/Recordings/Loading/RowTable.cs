using System.Runtime.CompilerServices;

namespace DebugTree.Analysis;

/// <summary>The nodes of the tree that is loaded, linked in order of arrival. The root is row 0.</summary>
internal sealed class RowTable : IDisposable
{
    private readonly SpillList<Row> _rows = new();

    // By a parent's row and then by method, while the parent is open.
    private readonly Dictionary<int, Dictionary<long, CountLine>> _counts = [];
    private readonly Stack<int> _pending = [];
    private int _hiddenCount;

    public int RowCount => _rows.Count;

    public int NodeCount => _rows.Count - _hiddenCount;

    public List<TreeNode> Notes { get; } = [];

    public Row this[int index] => _rows[index];

    /// <inheritdoc cref="SpillList{T}.Edit"/>
    public ref Row Edit(int index) => ref _rows.Edit(index);

    public void Clear()
    {
        _rows.Clear();
        _counts.Clear();
        Notes.Clear();
        _hiddenCount = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(int parent, Row row)
    {
        var index = _rows.Count;
        row.Next = index;
        if (parent != Row.None)
        {
            ref var last = ref _rows.Edit(parent).LastChild;
            var previous = last;
            last = index;
            if (previous != Row.None)
            {
                ref var next = ref _rows.Edit(previous).Next;
                row.Next = next;
                next = index;
            }
        }

        return _rows.Add(row);
    }

    public int AddNote(int parent, TreeNode note)
    {
        Notes.Add(note);
        return Add(parent, new Row(RowFlags.Note | (note.IsFailed ? RowFlags.Failed : 0), Notes.Count - 1, 0, 0));
    }

    public void Amend(int index, long place, bool isFailure)
    {
        Add(index, new Row(RowFlags.Amendment, 0, 0, 0) { End = place });
        _rows.Edit(index).Set(RowFlags.HasAmendments | (isFailure ? RowFlags.Failed : 0));
        _hiddenCount++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void End(int index, long place, bool isFailure)
    {
        ref var row = ref _rows.Edit(index);
        row.End = place;
        row.Clear(RowFlags.Open);
        row.Set(isFailure ? RowFlags.Failed : 0);
        if (_counts.Count > 0)
            _counts.Remove(index);
    }

    /// <summary>Puts a row's only shown child in its place.</summary>
    public void ReplaceWithChild(int index, int child)
    {
        var moved = _rows[child] with { Next = _rows[index].Next };
        _rows.Edit(index) = moved;
        _hiddenCount++;
    }

    public void ClearFailures()
    {
        for (var index = 0; index < _rows.Count; index++)
        {
            if (_rows[index].Is(RowFlags.Failed))
                _rows.Edit(index).Clear(RowFlags.Failed);
        }
    }

    /// <summary>Sets how many turns of a loop a row stands for.</summary>
    public void SetTurns(int index, long count)
    {
        ref var row = ref _rows.Edit(index);
        _hiddenCount -= row.IsHidden ? 1 : 0;
        row.End = count;
        row.Clear(RowFlags.Count);
        row.Set(count <= 0 ? RowFlags.Count : 0);
        _hiddenCount += row.IsHidden ? 1 : 0;
    }

    /// <summary>Hides a row and all beneath it, unless any of them is open, has failed or has thrown.</summary>
    public void Hide(int index, Func<Row, bool> hasThrown)
    {
        var shown = 0;
        _pending.Clear();
        _pending.Push(index);
        while (_pending.TryPop(out var next))
        {
            var row = _rows[next];
            if (row.Is(RowFlags.Open | RowFlags.Failed) || hasThrown(row))
                return;

            shown += row.IsHidden ? 0 : 1;
            for (var child = row.LastChild; child != Row.None; child = child == row.LastChild ? Row.None : child)
                _pending.Push(child = _rows[child].Next);
        }

        ref var hidden = ref _rows.Edit(index);
        hidden.Set(RowFlags.Count);
        hidden.End = 0;
        hidden.LastChild = Row.None;
        _hiddenCount += shown;
    }

    /// <summary>
    /// Adds to the line that counts a method's left-out calls beneath a row. It stands where the first was.
    /// </summary>
    public CountLine Count(int parent, long method, long calls)
    {
        if (!_counts.TryGetValue(parent, out var lines))
            _counts.Add(parent, lines = []);
        if (!lines.TryGetValue(method, out var line))
        {
            lines.Add(method, line = new CountLine(Add(parent, new Row(RowFlags.Count, method & int.MaxValue, 0, 0))));
            _hiddenCount++;
        }

        ref var row = ref _rows.Edit(line.Row);
        _hiddenCount -= row.IsHidden ? 1 : 0;
        row.End += calls;
        _hiddenCount += row.IsHidden ? 1 : 0;
        return line;
    }

    public void Dispose() => _rows.Dispose();

    internal sealed class CountLine(int row)
    {
        public int Row => row;

        /// <summary>How many of its calls threw, and were shown after all.</summary>
        public int Failures { get; set; }
    }
}

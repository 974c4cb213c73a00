using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DebugTree.Analysis;

/// <summary>
/// Which of the nodes beneath one are loaded. They come depth first, so once the first rows are taken, each level gets
/// a share of its own: more than an answer can show.
/// </summary>
/// <param name="id">The node's.</param>
/// <param name="skip">How many of its children are passed over.</param>
/// <param name="firstRows">How many rows are loaded whatever their level.</param>
internal sealed class SubtreeSelection(long id, int skip, int firstRows)
{
    private const int RowsOfLevel = 300;
    private const int MaxLevel = 40;

    private readonly int[] _levels = new int[MaxLevel + 1];
    private readonly List<RowState> _rows = [];
    private int _childCount;

    public long Id => id;

    /// <summary>How many of the node's children were passed over at the start.</summary>
    public int Skipped => Math.Min(skip, _childCount);

    /// <summary>The children of a row that are not loaded, and all the nodes.</summary>
    public (long Children, long Nodes) UnloadedAt(int row) => (StateOf(row).Children, StateOf(row).Nodes);

    /// <summary>Call it once for each child.</summary>
    public bool Skips(int parent) => parent == 0 && _childCount++ < skip;

    public bool Admits(int parent, int rowCount)
    {
        var level = StateOf(parent).Depth + 1;
        return rowCount < firstRows || (level <= MaxLevel && _levels[level]++ < RowsOfLevel);
    }

    public void SetParent(int row, int parent)
    {
        var depth = StateOf(parent).Depth + 1;
        StateOf(row).Depth = depth;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CountUnloaded(int row) => StateOf(row).Nodes++;

    public void CountUnloadedChild(int row)
    {
        StateOf(row).Children++;
        CountUnloaded(row);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref RowState StateOf(int row)
    {
        while (_rows.Count <= row)
            _rows.Add(default);
        return ref CollectionsMarshal.AsSpan(_rows)[row];
    }

    private struct RowState
    {
        public int Depth;
        public long Children;
        public long Nodes;
    }
}

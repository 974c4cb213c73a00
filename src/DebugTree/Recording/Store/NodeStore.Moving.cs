namespace DebugTree.Recording;

// Entries that stay behind when a stream takes the rest of their tree.
internal sealed partial class NodeStore
{
    /// <summary>Appends a line that restates a branch, for the part of it that is still to come.</summary>
    public int AppendContinuation(int parent, int index)
    {
        var copy = AppendAgain(parent, index);
        _entries[copy].State |= EntryState.Continued;
        SetExtras(copy, ExtrasOf(copy)! with { Exception = null, IsFailed = false });
        return copy;
    }

    /// <summary>Appends a copy of an entry and all beneath it. Handles find the copy once the original is removed.</summary>
    public void AppendTreeAgain(int parent, int root)
    {
        var pending = new Queue<(int Parent, int Index)>();
        pending.Enqueue((parent, root));
        while (pending.Count > 0)
        {
            var (above, index) = pending.Dequeue();
            var copy = AppendAgain(above, index);
            foreach (var child in Children(index))
            {
                if (!_entries[child].Is(EntryState.Removed))
                    pending.Enqueue((copy, child));
            }
        }
    }

    private int AppendAgain(int parent, int index)
    {
        var copy = Append(parent, StoredLabel(index), _entries[index].State & ~EntryState.Doomed);
        _entries[copy].Level = _entries[index].Level;
        CopySideData(copy, this, index);
        SetExtras(copy, (ExtrasOf(index) ?? Extras.None) with { Origin = IdOf(index) });
        return copy;
    }
}

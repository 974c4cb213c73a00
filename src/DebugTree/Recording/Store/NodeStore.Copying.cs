namespace DebugTree.Recording;

// Copying entries: from another store, or within this one when a stream takes the rest of their tree.
internal sealed partial class NodeStore
{
    /// <summary>Appends a copy of another store's entry, with the same id.</summary>
    public int AppendCopy(int parent, NodeStore source, int index)
    {
        SkipTo(source.OwnId(index));
        var copy = Append(parent, source.StoredLabel(index), source[index].State);
        _entries[copy].Level = source[index].Level;
        CopySideData(copy, source, index);
        return copy;
    }

    /// <summary>Brings a copy up to date with all that can change in an entry.</summary>
    public void UpdateCopy(int copy, NodeStore source, int index)
    {
        _entries[copy].State = source[index].State;
        CopySideData(copy, source, index);
        SetLabel(copy, source.StoredLabel(index));
    }

    /// <summary>Appends a line that restates a branch, for the part of it that is still to come.</summary>
    public int AppendContinuation(int parent, int index)
    {
        var copy = AppendAgain(parent, index);
        _entries[copy].State |= EntryState.Continued;
        SetFields(copy, FieldsOf(copy)! with { Exception = null, IsFailed = false });
        return copy;
    }

    /// <summary>Appends a copy of a subtree. Handles find the copy once the original is removed.</summary>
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

    private void CopySideData(int copy, NodeStore source, int index)
    {
        if (source.TimingOf(index) is { Start: not 0 } timing)
            _timings.Slot(copy) = timing;
        if (source.SpanOf(index) is { OpenedAt: not 0 } span)
            _spans.Slot(copy) = span;
        if (source.FieldsOf(index) is { } fields)
            SetFields(copy, fields);
        if (source.HasResult(index))
            SetResult(copy, source.ResultOf(index));

        ForgetProperties(copy);
        for (var i = 0; i < source.PropertyCountOf(index); i++)
            AddProperty(copy, source.PropertyOf(index, i));
    }

    private int AppendAgain(int parent, int index)
    {
        var copy = Append(parent, StoredLabel(index), _entries[index].State & ~EntryState.BeingDropped);
        _entries[copy].Level = _entries[index].Level;
        CopySideData(copy, this, index);
        SetFields(copy, (FieldsOf(index) ?? OptionalFields.None) with { Origin = IdOf(index) });
        return copy;
    }
}

namespace DebugTree.Recording;

/// <summary>Joins two stores of one tree in order of arrival. A branch and its continuation become one.</summary>
internal static class StoreMerge
{
    /// <summary>Appends the second to the first if all of it is later, as it is unless two flushes failed.</summary>
    public static NodeStore Extend(NodeStore first, NodeStore second)
    {
        var later = new Source(second);
        if (later.NextId < first.NextId)
            return Of(first, second);

        while (later.HasMore)
            later.CopyNext(first);
        return first;
    }

    public static NodeStore Of(NodeStore first, NodeStore second)
    {
        var merged = new NodeStore(firstId: 1);
        var one = new Source(first);
        var other = new Source(second);
        while (one.HasMore || other.HasMore)
        {
            var earlier = one.NextId <= other.NextId ? one : other;
            earlier.CopyNext(merged);
        }

        return merged;
    }

    /// <summary>One of the stores, with how far it has been copied and where its entries went.</summary>
    private sealed class Source(NodeStore store)
    {
        private readonly int[] _places = new int[store.End];
        private int _next = 1;

        public bool HasMore => _next < store.End;

        public long NextId => HasMore ? store.OwnId(_next) : long.MaxValue;

        public void CopyNext(NodeStore merged)
        {
            var index = _next++;
            if (store[index].Is(EntryState.Removed))
                return;

            var id = store.IdOf(index);
            var mayHaveOriginal = store[index].Is(EntryState.Continued) && id < merged.NextId;
            var original = mayHaveOriginal ? merged.Find(id) : NodeStore.Top;
            _places[index] = original == NodeStore.Top ? Append(merged, index) : Continue(merged, original, index);
        }

        private int Append(NodeStore merged, int index)
        {
            var parent = _places[store[index].Parent];
            var copy = merged.AppendCopy(parent, store, index);
            merged[copy].State &= ~EntryState.BeingDropped;
            return copy;
        }

        private int Continue(NodeStore merged, int original, int index)
        {
            merged[original].State &= ~EntryState.Open;
            merged[original].State |= store[index].State & EntryState.Open;

            var earlier = merged.FieldsOf(original) ?? OptionalFields.None;
            var later = store.FieldsOf(index) ?? OptionalFields.None;
            merged.SetFields(original, earlier.With(later));
            if (store.HasResult(index))
                merged.SetResult(original, store.ResultOf(index));
            if (store.TimingOf(index) is { End: not 0 } timing)
                merged.TimingSlot(original) = timing;
            return original;
        }
    }
}

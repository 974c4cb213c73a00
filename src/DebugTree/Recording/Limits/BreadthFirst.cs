namespace DebugTree.Recording;

/// <summary>
/// Goes through trees level by level, and through each level from the newest entry to the oldest. Each step does a
/// bounded amount of work, and the store may grow between steps.
/// </summary>
/// <param name="end">Entries from this index on are left out.</param>
internal sealed class BreadthFirst(NodeStore store, int end)
{
    private Column<int> _queue;
    private int _count;
    private int _mostUsed;

    // The level under way is visited backwards, and then its children are queued forwards.
    private int _levelEnd;
    private int _toVisit;
    private int _toExpand;
    private int _child;

    public bool IsDone => _toExpand == _count && _child == NodeStore.Top;

    /// <summary>Adds a tree to those that are gone through together. Called before their first step.</summary>
    public void Add(int root)
    {
        if (IsDone)
            (_count, _levelEnd, _toVisit, _toExpand) = (0, 0, 0, 0);
        Enqueue(root);
    }

    /// <returns>The next entry, or <see cref="NodeStore.Top"/> if this step only looked for more.</returns>
    public int Step()
    {
        if (_child != NodeStore.Top)
        {
            QueueChild();
            return NodeStore.Top;
        }

        if (_toExpand == _levelEnd)
            (_levelEnd, _toVisit) = (_count, _count);
        if (_toVisit > _toExpand)
            return _queue[--_toVisit];

        _child = store.FirstChild(_queue[_toExpand++]);
        return NodeStore.Top;
    }

    public void Recycle() => _queue.Recycle(_mostUsed);

    private void QueueChild()
    {
        ref var entry = ref store[_child];
        if (_child < end && !entry.Is(EntryState.Removed))
            Enqueue(_child);

        // Indexes rise along the ring, until the last child leads back to the first.
        _child = entry.Next > _child && entry.Next < end ? entry.Next : NodeStore.Top;
    }

    private void Enqueue(int index)
    {
        _queue.Slot(_count++) = index;
        _mostUsed = Math.Max(_mostUsed, _count);
    }
}

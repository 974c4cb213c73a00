using DebugTree.Threading;

namespace DebugTree.Recording;

// Reading a store outside the lock, and giving its chunks back when the last reader is done.
internal sealed partial class NodeStore
{
    private const int LargeStore = 50_000;

    // Whoever made the store holds it from the start.
    private int _holders = 1;

    // For a view, the store whose chunks it reads.
    private NodeStore? _owner;

    /// <summary>How large the store was when a view of it was last made, for whoever counts what views keep alive.</summary>
    public long SizeShared { get; set; }

    /// <inheritdoc cref="Column{T}.PrepareCopy"/>
    public void PrepareCopy()
    {
        if (End < LargeStore)
            return;

        _entries.PrepareCopy();
        _timings.PrepareCopy();
        _extras.PrepareCopy();
        _propertyRanges.PrepareCopy();
        _properties.PrepareCopy();
    }

    /// <summary>A copy of everything.</summary>
    public NodeStore Copy()
    {
        _text.LendAll();
        var copy = Clone();
        copy._entries = _entries.Copy();
        copy._timings = _timings.Copy();
        copy._extras = _extras.Copy();
        copy._propertyRanges = _propertyRanges.Copy();
        copy._properties = _properties.Copy();
        copy._ids = _ids.Copy();
        return copy;
    }

    /// <summary>The same chunks, in which the removed entries, and only those, can be read while the store goes on.</summary>
    public NodeStore ViewOfRemoved()
    {
        var view = Clone();
        view._owner = this;
        Hold();
        return view;
    }

    public void Hold() => Interlocked.Increment(ref (_owner ?? this)._holders);

    /// <summary>The caller will not read the store again.</summary>
    public void Release()
    {
        var owner = _owner ?? this;
        if (Interlocked.Decrement(ref owner._holders) == 0)
            owner.Recycle();
    }

    /// <summary>The same for the holder of the lock, who has no time to clear a large store's chunks.</summary>
    public void ReleaseSoon()
    {
        if (End < LargeStore)
            Release();
        else
            Uninterrupted.Run(() => ThreadPool.UnsafeQueueUserWorkItem(static store => ((NodeStore)store!).Release(), this));
    }

    private NodeStore Clone()
    {
        var clone = (NodeStore)MemberwiseClone();
        clone._holders = 1;
        clone._restated = null;
        return clone;
    }

    private void Recycle()
    {
        _text.Recycle();
        _entries.Recycle(End);
        _timings.Recycle(End);
        _extras.Recycle(End);
        _propertyRanges.Recycle(End);
        _properties.Recycle(_propertyCount);
    }
}

using System.Runtime.CompilerServices;
using DebugTree.Threading;

namespace DebugTree.Recording;

// Reading a store outside the lock, and giving its chunks back when the last reader is done.
internal sealed partial class NodeStore
{
    private const int LargeStore = 50_000;

    // How many hold the store or a view of it. Whoever made the store holds it from the start. A view does not refer
    // to the store, which would keep alive all that is added to that later.
    private StrongBox<int>? _holders;
    private bool _isView;

    /// <summary>How large the store was when a view of it was last made, for whoever counts what views keep alive.</summary>
    public long SizeShared { get; set; }

    private StrongBox<int> Holders => _holders ??= new StrongBox<int>(1);

    /// <inheritdoc cref="Column{T}.PrepareCopy"/>
    public void PrepareCopy()
    {
        if (End < LargeStore)
            return;

        _entries.PrepareCopy();
        _timings.PrepareCopy();
        _spans.PrepareCopy();
        _extras.PrepareCopy();
        _results.PrepareCopy();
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
        copy._spans = _spans.Copy();
        copy._extras = _extras.Copy();
        copy._results = _results.Copy();
        copy._propertyRanges = _propertyRanges.Copy();
        copy._properties = _properties.Copy();
        copy._ids = _ids.Copy();
        return copy;
    }

    /// <summary>The same chunks, in which the removed entries, and only those, can be read while the store goes on.</summary>
    public NodeStore ViewOfRemoved()
    {
        var view = Clone();
        view._isView = true;
        view._holders = Holders;
        Hold();
        return view;
    }

    /// <summary>Called under the lock.</summary>
    public void Hold() => Interlocked.Increment(ref Holders.Value);

    /// <summary>The caller will not read the store again.</summary>
    public void Release()
    {
        if (_holders is null || Interlocked.Decrement(ref _holders.Value) == 0)
            Recycle();
    }

    /// <summary>The same for the holder of the lock, who has no time to clear a large store's chunks.</summary>
    public void ReleaseSoon()
    {
        if (End < LargeStore)
            Release();
        else
            Uninterrupted.Run(QueueRelease);
    }

    private bool QueueRelease() =>
        ThreadPool.UnsafeQueueUserWorkItem(static store => ((NodeStore)store!).Release(), this);

    private NodeStore Clone()
    {
        var clone = (NodeStore)MemberwiseClone();
        clone._holders = null;
        clone._restated = null;
        return clone;
    }

    private void Recycle()
    {
        // A view knows neither which text was lent after it was made, nor how far the chunks were filled.
        if (!_isView)
            _text.Recycle();

        var end = _isView ? int.MaxValue - 1 : End;
        _entries.Recycle(end);
        _timings.Recycle(end);
        _spans.Recycle(end);
        _extras.Recycle(end);
        _results.Recycle(end);
        _propertyRanges.Recycle(end);
        _properties.Recycle(_isView ? end : _propertyCount);
    }
}

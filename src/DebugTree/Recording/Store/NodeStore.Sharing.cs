using System.Runtime.CompilerServices;
using DebugTree.Threading;

namespace DebugTree.Recording;

// Reading a store outside the lock, and giving its chunks back when the last reader is done.
internal sealed partial class NodeStore
{
    private const int LargeStore = 50_000;

    // The reference count of the store and its views, which starts at 1. A view does not refer to the store, since that
    // would keep all later entries alive.
    private StrongBox<int>? _holders;
    private bool _isView;

    /// <summary>The store's size when its last view was made, to count what each view keeps alive.</summary>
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
        _fields.PrepareCopy();
        _results.PrepareCopy();
        _propertyRanges.PrepareCopy();
        _properties.PrepareCopy();
    }

    /// <summary>A copy of everything.</summary>
    public NodeStore Copy()
    {
        _text.PinAll();
        var copy = Clone();
        copy._entries = _entries.Copy();
        copy._timings = _timings.Copy();
        copy._spans = _spans.Copy();
        copy._fields = _fields.Copy();
        copy._results = _results.Copy();
        copy._propertyRanges = _propertyRanges.Copy();
        copy._properties = _properties.Copy();
        copy._ids = _ids.Copy();
        return copy;
    }

    /// <summary>A view of the same chunks. Only removed entries may be read through it.</summary>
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

    /// <summary>The same under the lock. A large store is cleared on a pool thread.</summary>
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
        // A view knows neither which text was pinned after it was made, nor how far the chunks were filled.
        if (!_isView)
            _text.Recycle();

        var end = _isView ? int.MaxValue - 1 : End;
        _entries.Recycle(end);
        _timings.Recycle(end);
        _spans.Recycle(end);
        _fields.Recycle(end);
        _results.Recycle(end);
        _propertyRanges.Recycle(end);
        _properties.Recycle(_isView ? end : _propertyCount);
    }
}

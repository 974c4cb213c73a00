using System.Runtime.CompilerServices;

namespace DebugTree.Recording;

/// <summary>
/// What has been recorded and not yet taken. A parent's index is always below its children's, and indexes rise
/// with arrival. Handles know a node by its id, which is never reused, so they outlive the store harmlessly.
/// </summary>
internal sealed class NodeStore
{
    public const int Top = 0;

    private static readonly long[] NoSurvivors = [0];

    // An entry that a compaction carried over has its id in this sorted array. Any other's is _idBase + index.
    private readonly long[] _survivorIds;
    private readonly long _idBase;
    private Dictionary<long, int>? _restated;
    private (long Id, int Index) _lastSurvivorFound;

    private Column<Entry> _entries;
    private Column<Timing> _timings;
    private Column<Extras?> _extras;
    private Column<(int Start, int Count)> _propertyRanges;
    private Column<PackedProperty> _properties;
    private int _propertyCount;
    private TextStore _text = new();

    /// <param name="nextId">The id of the first entry appended after the survivors.</param>
    /// <param name="survivorIds">The ids of the entries that the caller is about to carry over, after a leading 0.</param>
    public NodeStore(long nextId, long[]? survivorIds = null)
    {
        _survivorIds = survivorIds ?? NoSurvivors;
        _idBase = nextId - _survivorIds.Length;
        _entries.Slot(Top) = default;
    }

    /// <summary>One past the highest index.</summary>
    public int End { get; private set; } = 1;

    public long NextId => _idBase + End;

    public long TextLength { get; private set; }

    public int RemovedCount { get; private set; }

    public long RemovedTextLength { get; private set; }

    /// <summary>How many top-level entries are not garbage.</summary>
    public int RootCount { get; private set; }

    public bool HasSideData => _timings.IsUsed || _extras.IsUsed;

    public ref Entry this[int index] => ref _entries[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StoredText Label(int index) => _text.Get(in _entries[index]);

    /// <summary>A label that may be kept after the store is gone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StoredText LendLabel(int index) => _text.Lend(in _entries[index]);

    public Extras? ExtrasOf(int index) => _extras.GetOrDefault(index);

    public Timing TimingOf(int index) => _timings.GetOrDefault(index);

    public ref Timing TimingSlot(int index) => ref _timings.Slot(index);

    public int FirstChild(int index) => _entries[index].LastChild is var last and not Top ? _entries[last].Next : Top;

    public long OwnId(int index) => index < _survivorIds.Length ? _survivorIds[index] : _idBase + index;

    /// <summary>The id that handles know the entry by, which for a restated branch is the original's.</summary>
    public long IdOf(int index) => ExtrasOf(index) is { Origin: not 0 and var origin } ? origin : OwnId(index);

    public int PropertyCountOf(int index) => _propertyRanges.GetOrDefault(index).Count;

    public ref PackedProperty PropertyOf(int index, int number) => ref _properties[_propertyRanges[index].Start + number];

    public int TextLengthOf(int index)
    {
        var length = Label(index).Span.Length + (ExtrasOf(index)?.TextLength ?? 0);
        for (var i = PropertyCountOf(index) - 1; i >= 0; i--)
            length += PropertyOf(index, i).Weight;
        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Append(int parent, ReadOnlySpan<char> label, EntryState state)
    {
        var index = End;
        ref var entry = ref _entries.Slot(index);
        _text.Append(label, ref entry);
        entry.Parent = parent;
        entry.State = state;

        ref var last = ref _entries[parent].LastChild;
        if (last == Top)
        {
            entry.Next = index;
        }
        else
        {
            ref var previous = ref _entries[last];
            entry.Next = previous.Next;
            previous.Next = index;
        }

        last = index;
        if (parent == Top)
            RootCount++;
        End = index + 1;
        TextLength += label.Length;
        return index;
    }

    /// <summary>Fills in the entry that was appended last.</summary>
    public void SetData(int index, NodeData data, Extras? extras)
    {
        _entries[index].Level = data.Level;
        if (data.Timing.Start != 0)
            _timings.Slot(index) = data.Timing;
        if (extras is not null)
            SetExtras(index, extras);
        foreach (ref var property in data.Properties.AsSpan())
            AddProperty(index, property);
    }

    /// <summary>Appends a copy of another store's entry.</summary>
    public int AppendCopy(int parent, NodeStore source, int index)
    {
        var copy = Append(parent, source.Label(index).Span, source[index].State);
        _entries[copy].Level = source[index].Level;
        if (source.TimingOf(index) is { Start: not 0 } timing)
            _timings.Slot(copy) = timing;
        if (source.ExtrasOf(index) is { } extras)
            SetExtras(copy, extras);
        for (var i = 0; i < source.PropertyCountOf(index); i++)
            AddProperty(copy, source.PropertyOf(index, i));
        return copy;
    }

    public void SetLabel(int index, ReadOnlySpan<char> label)
    {
        TextLength += label.Length - Label(index).Span.Length;
        _text.Append(label, ref _entries[index]);
    }

    public void SetExtras(int index, Extras extras)
    {
        ref var slot = ref _extras.Slot(index);
        TextLength += extras.TextLength - (slot?.TextLength ?? 0);
        slot = extras;
        if (extras.Origin != 0)
            (_restated ??= [])[extras.Origin] = index;
    }

    /// <summary>The index of the entry that stands for a node, or <see cref="Top"/> if the store has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(long id)
    {
        var index = id - _idBase;
        return index >= _survivorIds.Length && !_entries[(int)index].Is(EntryState.Removed) ? (int)index : FindMoved(id);
    }

    /// <summary>Marks one entry as garbage. Whole top-level trees go at once, so only their ring ever holds any.</summary>
    public void Remove(int index)
    {
        RemovedCount++;
        RemovedTextLength += TextLengthOf(index);
        _entries[index].State |= EntryState.Removed;
        if (_entries[index].Parent == Top)
            RootCount--;
        if (ExtrasOf(index) is not { } extras)
            return;

        _restated?.Remove(extras.Origin);
        _extras[index] = null;
    }

    /// <summary>A copy to read outside the lock.</summary>
    public NodeStore CopyForReading()
    {
        _text.LendAll();
        var copy = (NodeStore)MemberwiseClone();
        copy._entries = _entries.Copy();
        copy._timings = _timings.Copy();
        copy._extras = _extras.Copy();
        copy._propertyRanges = _propertyRanges.Copy();
        copy._properties = _properties.Copy();
        copy._restated = null;
        return copy;
    }

    /// <summary>Gives up the store's chunks. Only its sole owner may, and nothing may read it afterwards.</summary>
    public void Recycle()
    {
        _text.Recycle();
        _entries.Recycle();
        _timings.Recycle();
        _extras.Recycle();
        _propertyRanges.Recycle();
        _properties.Recycle();
    }

    private void AddProperty(int index, in PackedProperty property)
    {
        ref var range = ref _propertyRanges.Slot(index);
        range = (_propertyCount - range.Count, range.Count + 1);
        _properties.Slot(_propertyCount++) = property;
        TextLength += property.Weight;
    }

    private int FindMoved(long id)
    {
        if (_restated is not null && _restated.TryGetValue(id, out var restated))
            return restated;

        if (id != _lastSurvivorFound.Id)
            _lastSurvivorFound = (id, Math.Max(Top, Array.BinarySearch(_survivorIds, id)));
        return _entries[_lastSurvivorFound.Index].Is(EntryState.Removed) ? Top : _lastSurvivorFound.Index;
    }
}

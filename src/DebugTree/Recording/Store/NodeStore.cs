using System.Runtime.CompilerServices;

namespace DebugTree.Recording;

/// <summary>
/// What has been recorded and not yet taken. A parent's index is always below its children's, and indexes rise
/// with arrival. Handles know a node by its id, which is never reused, so they outlive the store harmlessly.
/// </summary>
internal sealed partial class NodeStore
{
    public const int Top = 0;

    private IdMap _ids;
    private Dictionary<long, int>? _restated;

    private Column<StoreEntry> _entries;
    private Column<Timing> _timings;
    private Column<BranchSpan> _spans;
    private Column<FieldsSlot> _fields;
    private Column<TextPlace> _results;
    private Column<(int Start, int Count, int Weight)> _propertyRanges;
    private Column<PackedProperty> _properties;
    private int _propertyCount;
    private TextStore _text = new();

    /// <param name="firstId">The id of the first entry appended.</param>
    public NodeStore(long firstId)
    {
        _ids = new IdMap(firstId);
        _entries.Slot(Top) = default;
    }

    /// <summary>One past the highest index.</summary>
    public int End { get; private set; } = 1;

    public long NextId => _ids.IdAt(End);

    public long TextLength { get; private set; }

    public int RemovedCount { get; private set; }

    public long RemovedTextLength { get; private set; }

    /// <summary>How many entries are not garbage.</summary>
    public int LiveCount => End - 1 - RemovedCount;

    public long LiveTextLength => TextLength - RemovedTextLength;

    public bool HasSideData => _timings.IsUsed || _fields.IsUsed || _results.IsUsed;

    public bool HasOptionalFields => _fields.IsUsed;

    public ref StoreEntry this[int index] => ref _entries[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StoredText Label(int index)
    {
        ref var entry = ref _entries[index];
        return entry.Is(EntryState.DepthCount) ? LabelOfCount(index) : _text.Get(in entry);
    }

    /// <summary>A label that may be kept after the store is gone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StoredText PinLabel(int index) => _text.Pin(in _entries[index]);

    public OptionalFields? FieldsOf(int index) => _fields.GetOrDefault(index).Value;

    public bool HasResult(int index) => _results.GetOrDefault(index).Exists;

    /// <summary>Empty if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> ResultOf(int index)
    {
        var place = _results.GetOrDefault(index);
        return place.Exists ? _text.Get(place).Span : default;
    }

    public Timing TimingOf(int index) => _timings.GetOrDefault(index);

    public ref Timing TimingSlot(int index) => ref _timings.Slot(index);

    public BranchSpan SpanOf(int index) => _spans.GetOrDefault(index);

    public void SetSpan(int index, BranchSpan span) => _spans.Slot(index) = span;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Importance ImportanceOf(int index)
    {
        var fields = FieldsOf(index);
        if (_entries[index].Level >= TreeLevel.Error || fields is { IsFailed: true })
            return Importance.Failed;
        return fields?.Exception is null ? Importance.Passing : Importance.Threw;
    }

    public int FirstChild(int index)
    {
        var last = _entries[index].LastChild;
        return last == Top ? Top : _entries[last].Next;
    }

    /// <summary>An entry's children, garbage included.</summary>
    public IEnumerable<int> Children(int index)
    {
        var child = FirstChild(index);
        while (child != Top)
        {
            yield return child;
            child = child == _entries[index].LastChild ? Top : _entries[child].Next;
        }
    }

    /// <summary>The top-level entries that are not garbage.</summary>
    public IEnumerable<int> Roots() => Children(Top).Where(root => !_entries[root].Is(EntryState.Removed));

    /// <summary>The next entry in listing order, or <see cref="Top"/> at the end of the root's subtree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextWithin(int root, int index)
    {
        if (_entries[index].LastChild != Top)
            return FirstChild(index);

        while (index != root && index == _entries[_entries[index].Parent].LastChild)
            index = _entries[index].Parent;
        return index == root ? Top : _entries[index].Next;
    }

    public long OwnId(int index) => _ids.IdAt(index);

    /// <summary>The id that handles know the entry by, which for a restated branch is the original's.</summary>
    public long IdOf(int index) => FieldsOf(index) is { Origin: not 0 } restated ? restated.Origin : OwnId(index);

    public int PropertyCountOf(int index) => _propertyRanges.GetOrDefault(index).Count;

    public ref PackedProperty PropertyOf(int index, int number) =>
        ref _properties[_propertyRanges[index].Start + number];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TextLengthOf(int index) => StoredLabel(index).Length + SideTextLengthOf(index);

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
        End = index + 1;
        TextLength += label.Length;
        return index;
    }

    /// <summary>Fills in the entry that was appended last.</summary>
    public void SetData(int index, NodeData data, OptionalFields? fields)
    {
        _entries[index].Level = data.Level;
        if (data.Timing.Start != 0)
            _timings.Slot(index) = data.Timing;
        if (data.OpenedAt != 0)
            SetSpan(index, data.Span);
        if (fields is not null)
            SetFields(index, fields);
        foreach (ref readonly var property in data.Properties)
            AddProperty(index, property);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Close(int index, NodeData? data)
    {
        _entries[index].State &= ~EntryState.Open;
        if (data is null)
            return;

        if (data.Timing.IsTimed)
            TimingSlot(index).End = data.Timing.End;
        if (data.OpenedAt != 0)
            SetSpan(index, data.Span);
    }

    /// <summary>Makes the next entry's id this one, which is no lower than <see cref="NextId"/>.</summary>
    public void SkipTo(long id) => _ids.SkipTo(id, End);

    public void SetLabel(int index, ReadOnlySpan<char> label)
    {
        if (label.SequenceEqual(StoredLabel(index)))
            return;

        // What is replaced stays in its chunk, as garbage.
        RemovedTextLength += StoredLabel(index).Length;
        TextLength += label.Length;
        _text.Append(label, ref _entries[index]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetResult(int index, ReadOnlySpan<char> result)
    {
        ref var place = ref _results.Slot(index);
        if (place.Exists)
            RemovedTextLength += _text.Get(place).Span.Length;
        place = _text.Append(result);
        TextLength += result.Length;
    }

    public void ReplaceProperties(int index, ReadOnlySpan<PackedProperty> properties)
    {
        ForgetProperties(index);
        foreach (ref readonly var property in properties)
            AddProperty(index, property);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetFields(int index, OptionalFields fields)
    {
        ref var slot = ref _fields.Slot(index).Value;
        TextLength += fields.TextLength - (slot?.TextLength ?? 0);
        slot = fields;
        if (fields.Origin != 0)
        {
            _restated ??= [];
            _restated[fields.Origin] = index;
        }
    }

    /// <summary>The index of the entry that stands for a node, or <see cref="Top"/> if the store has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(long id)
    {
        var index = _ids.FindRecent(id);
        return index != Top && !_entries[index].Is(EntryState.Unreachable) ? index : FindMoved(id);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SideTextLengthOf(int index) =>
        ResultOf(index).Length + (FieldsOf(index)?.TextLength ?? 0) + _propertyRanges.GetOrDefault(index).Weight;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<char> StoredLabel(int index) => _text.Get(in _entries[index]).Span;

    private StoredText LabelOfCount(int index) =>
        StoredText.Copy(DepthCount.Label(FieldsOf(index)!.DroppedCount).AsSpan());

    private void ForgetProperties(int index)
    {
        if (PropertyCountOf(index) == 0)
            return;

        RemovedTextLength += _propertyRanges[index].Weight;
        _propertyRanges[index] = default;
    }

    private void AddProperty(int index, in PackedProperty property)
    {
        ref var range = ref _propertyRanges.Slot(index);
        range.Start = _propertyCount - range.Count;
        range.Count++;
        range.Weight += property.Weight;
        _properties.Slot(_propertyCount++) = property;
        TextLength += property.Weight;
    }

    private int FindMoved(long id)
    {
        if (_restated is null || !_restated.TryGetValue(id, out var index))
            index = _ids.FindEarlier(id);
        return _entries[index].Is(EntryState.Unreachable) ? Top : index;
    }

    /// <summary>A column of structs is compiled for its own type, and a write to it needs no type check.</summary>
    private struct FieldsSlot
    {
        public OptionalFields? Value;
    }
}

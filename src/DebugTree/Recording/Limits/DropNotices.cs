using System.Globalization;

namespace DebugTree.Recording;

/// <summary>The lines that count what a compaction drops.</summary>
internal sealed class DropNotices(NodeStore old, NodeStore copy)
{
    // By a notice's index in the copy, and also by that of the entry whose first child it is.
    private readonly Dictionary<int, Notice> _byPlace = [];
    private readonly List<Notice> _all = [];

    /// <summary>Counts an entry of the old store.</summary>
    /// <param name="index">The entry.</param>
    /// <param name="fate">What happens to it.</param>
    /// <param name="parent">Its parent's place in the copy.</param>
    /// <returns>The notice that stands for it in the copy.</returns>
    public int Count(int index, Fate fate, int parent)
    {
        var notice = NoticeFor(index, fate, parent);
        var extras = old.ExtrasOf(index);
        notice.Count += old[index].Is(EntryState.DropNotice) ? extras!.DroppedCount : 1;
        notice.HasFailure |= old[index].Level >= TreeLevel.Error || extras is { IsFailed: true };
        return notice.Index;
    }

    public void WriteCounts()
    {
        foreach (var notice in _all)
        {
            var count = notice.Count.ToString(CultureInfo.InvariantCulture);
            var noun = notice.Count == 1 ? "node" : "nodes";
            copy.SetLabel(notice.Index, $"({count} older {noun} dropped)".AsSpan());
            copy.SetExtras(notice.Index, new Extras { DroppedCount = notice.Count, IsFailed = notice.HasFailure });
        }
    }

    private Notice NoticeFor(int index, Fate fate, int parent)
    {
        // What is kept beneath the entry must stay in its place among the entry's siblings.
        if (fate == Fate.PassedOver && !copy[parent].Is(EntryState.DropNotice))
            return Add(index, parent);
        if (_byPlace.TryGetValue(parent, out var notice))
            return notice;

        var previous = copy[parent].LastChild;
        notice = Add(index, parent);
        copy.MakeFirstChild(notice.Index, previous);
        _byPlace.Add(parent, notice);
        return notice;
    }

    private Notice Add(int index, int parent)
    {
        copy.SkipTo(old.OwnId(index));
        var notice = new Notice(copy.Append(parent, default, EntryState.DropNotice));
        _byPlace.Add(notice.Index, notice);
        _all.Add(notice);
        return notice;
    }

    /// <summary>One such line, and what it has counted so far.</summary>
    private sealed class Notice(int index)
    {
        public int Index => index;

        public long Count { get; set; }

        public bool HasFailure { get; set; }
    }
}

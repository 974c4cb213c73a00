using System.Globalization;

namespace DebugTree.Recording;

/// <summary>The lines that count what a compaction drops: one in the place of each run of dropped siblings.</summary>
internal sealed class DropNotices(NodeStore old, NodeStore copy)
{
    private const int MaxSharedTexts = 1000;

    // A tree that is cut by depth has a notice under most of its deepest branches, and few different counts.
    private readonly Dictionary<(long Count, bool HasFailure, bool IsAlone), (string Label, OptionalFields Fields)>
        _texts = [];

    // By a notice's index in the copy.
    private Column<(long Count, bool HasFailure)> _totals;
    private int _end;
    private int _written;

    /// <summary>Counts an entry of the old store.</summary>
    /// <param name="parent">Its parent's place in the copy.</param>
    /// <returns>The notice that stands for it in the copy.</returns>
    public int Count(int index, CompactionAction action, int parent)
    {
        var notice = NoticeFor(index, action, parent);
        ref var total = ref _totals.Slot(notice);
        total.Count += Math.Max(1, old.FieldsOf(index)?.DroppedCount ?? 0);
        total.HasFailure |= old.ImportanceOf(index) == Importance.Failed;
        return notice;
    }

    /// <summary>Gives the notices their text, in about this many steps, once all is counted.</summary>
    /// <returns>Whether all have it.</returns>
    public bool WriteCounts(long steps)
    {
        for (; _written < _end && steps > 0; _written++, steps--)
        {
            if (_totals.GetOrDefault(_written) is { Count: > 0 } total)
                Write(_written, total.Count, total.HasFailure);
        }

        if (_written < _end)
            return false;

        _totals.Recycle(_end);
        return true;
    }

    private void Write(int notice, long count, bool hasFailure)
    {
        ref var entry = ref copy[notice];
        var isAlone = entry.Next == notice && entry.Parent != NodeStore.Top && entry.LastChild == NodeStore.Top;
        if (!_texts.TryGetValue((count, hasFailure, isAlone), out var text))
        {
            var number = count.ToString(CultureInfo.InvariantCulture);
            var label = $"({number} {(isAlone ? "deeper" : "older")} {(count == 1 ? "node" : "nodes")} dropped)";
            text = (label, new OptionalFields { DroppedCount = count, IsFailed = hasFailure });
            if (_texts.Count < MaxSharedTexts)
                _texts.Add((count, hasFailure, isAlone), text);
        }

        copy.SetLabel(notice, text.Label.AsSpan());
        copy.SetFields(notice, text.Fields);
    }

    private int NoticeFor(int index, CompactionAction action, int parent)
    {
        if (copy[parent].Is(EntryState.DropNotice))
            return parent;

        // An entry with kept descendants gets its own notice, so that they do not mix with a sibling's.
        var previous = copy[parent].LastChild;
        if (action == CompactionAction.Dropped && copy[previous].Is(EntryState.DropNotice))
            return previous;

        copy.SkipTo(old.OwnId(index));
        var notice = copy.Append(parent, default, EntryState.DropNotice);
        _end = notice + 1;
        return notice;
    }
}

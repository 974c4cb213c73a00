namespace DebugTree.Logs;

/// <summary>Groups log entries into one tree for each trace or request, in starting order. Not thread-safe.</summary>
/// <param name="streaming">
/// Whether to return trees as their requests finish, which keeps memory flat. Otherwise all wait for
/// <see cref="Finish"/>, so that entries may come in any order.
/// </param>
internal sealed class LogTrees(bool streaming = true)
{
    // These count entries. A finished request waits a little for stragglers, and holds up later ones only so long.
    private const int Grace = 1000;
    private const int BatchGrace = 10_000;
    private const int MaxHoldUp = 20_000;
    private const int MaxIdle = 100_000;
    private const int MaxIdleTicks = 10;

    // The groups that have not been given out: by key, and in the order of their first entries.
    private readonly Dictionary<GroupKey, LogGroup> _open = [];
    private readonly List<LogGroup> _waiting = [];
    private readonly OwnRequestIds _ownIds = new();

    // Of the entries so far, which is the clock that the limits above are measured by.
    private long _count;

    /// <returns>The trees that are ready now; usually none.</returns>
    public IReadOnlyList<TreeNode> Add(LogEntry entry)
    {
        var key = KeyOf(entry);
        GroupFor(key).Add(entry, _count);
        _count++;
        if (!streaming || _count % Grace != 0)
            return [];

        return Take(IsReady, holdsUp: group => _count - group.First < MaxHoldUp);
    }

    /// <summary>For a log that is being followed: call it about twice a second, so that a quiet log keeps nothing waiting.</summary>
    /// <returns>The finished trees that got no entry since the last call, and the others that got none for ten calls.</returns>
    public IReadOnlyList<TreeNode> Tick()
    {
        foreach (var group in _waiting)
            group.IdleTicks++;
        return Take(HasGoneQuiet, holdsUp: static _ => false);
    }

    /// <summary>Ends the log.</summary>
    /// <returns>All the trees that are left.</returns>
    public IReadOnlyList<TreeNode> Finish()
    {
        var trees = Take(static _ => true, holdsUp: static _ => false);
        return streaming ? trees : Frame.ByTime(trees);
    }

    private static bool HasGoneQuiet(LogGroup group)
    {
        var expectsMore = !group.IsFinished || group.IsBatched;
        return group.IdleTicks > (expectsMore ? MaxIdleTicks : 1);
    }

    private GroupKey KeyOf(LogEntry entry)
    {
        _ownIds.Correct(entry);
        var bracket = entry.Author.Brackets.Find(entry);
        if (bracket is not null)
        {
            entry.Request = bracket;
            return new GroupKey(GroupKey.Kinds.Work, bracket);
        }

        // A request stays together until it is known which values its events have.
        var key = GroupKey.Of(entry);
        if (key.Kind == GroupKey.Kinds.Work || entry.GroupValue is not { } value)
            return key;
        return new GroupKey(GroupKey.Kinds.Chosen, value);
    }

    /// <summary>Moves the entries of requests into the groups of the values that the user chose to group by.</summary>
    private void Regroup(List<LogGroup> groups)
    {
        if (groups.Count == 0)
            return;

        foreach (var group in groups)
        {
            foreach (var (value, entry) in group.TakeChosen())
            {
                var chosen = GroupFor(new GroupKey(GroupKey.Kinds.Chosen, value));
                chosen.Add(entry, _count);
                chosen.First = Math.Min(chosen.First, group.First);
            }
        }

        var ordered = _waiting.OrderBy(static group => group.First).ToList();
        _waiting.Clear();
        _waiting.AddRange(ordered);
    }

    private LogGroup GroupFor(GroupKey key)
    {
        if (_open.TryGetValue(key, out var group))
            return group;

        group = new LogGroup(key, _count);
        _waiting.Add(group);
        if (!key.StandsAlone)
            _open.Add(key, group);
        return group;
    }

    private bool IsReady(LogGroup group)
    {
        var grace = group.IsBatched ? BatchGrace : Grace;
        var patience = group.IsFinished ? grace : MaxIdle;
        var idle = _count - group.Last;
        return idle > patience || group.Size > MaxIdle;
    }

    /// <summary>Builds the groups that are ready, as far as the first that is not and that holds up the rest.</summary>
    private List<TreeNode> Take(Func<LogGroup, bool> isReady, Func<LogGroup, bool> holdsUp)
    {
        Regroup(_waiting.FindAll(group => group.AwaitsRegrouping && isReady(group)));
        var trees = new List<TreeNode>();
        var kept = 0;
        var isHeldUp = false;
        for (var i = 0; i < _waiting.Count; i++)
        {
            var group = _waiting[i];
            if (!isHeldUp && isReady(group))
            {
                _open.Remove(group.Key);
                trees.AddRange(group.Build());
                continue;
            }

            isHeldUp = isHeldUp || holdsUp(group);
            _waiting[kept] = group;
            kept++;
        }

        _waiting.RemoveRange(kept, _waiting.Count - kept);
        return trees;
    }
}

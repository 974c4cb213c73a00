namespace DebugTree.Logs;

/// <summary>Groups log entries into one tree for each trace or request, in starting order. Not thread-safe.</summary>
/// <param name="streaming">
/// Whether to return trees as their requests finish, which keeps memory flat. Otherwise all wait for
/// <see cref="Finish"/>, so that entries may come in any order.
/// </param>
/// <param name="isWanted">Chooses the trees to return. Null takes all.</param>
internal sealed class LogTrees(bool streaming = true, Predicate<TreeNode>? isWanted = null)
{
    // These limits count log entries. A finished request waits for late entries, and blocks later trees for a while.
    private const int Grace = 1000;
    private const int BatchGrace = 10_000;
    private const int MaxBlocking = 20_000;
    private const int MaxIdle = 100_000;
    private const int MaxIdleTicks = 10;

    private readonly ShadowedRequestIds _shadowedIds = new();
    private readonly GroupFilter _filter = new(isWanted);

    // The groups that have not been returned yet: by key, and in the order of their first entries.
    private readonly Dictionary<GroupKey, LogGroup> _open = [];
    private List<LogGroup> _waiting = [];

    // The number of entries so far, against which the limits above are measured.
    private long _count;

    /// <returns>The trees that are ready now; usually none.</returns>
    public IReadOnlyList<TreeNode> Add(LogEntry entry)
    {
        var key = KeyOf(entry);
        GroupFor(key).Add(entry, _count);
        _count++;
        if (!streaming || _count % Grace != 0)
            return [];

        return Take(IsReady, blocksLater: group => _count - group.First < MaxBlocking);
    }

    /// <summary>Call this about twice a second for a followed log, so that a quiet one yields its trees.</summary>
    /// <returns>Finished trees that were idle since the last call, and others that were idle for ten calls.</returns>
    public IReadOnlyList<TreeNode> Tick()
    {
        foreach (var group in _waiting)
            group.IdleTicks++;
        return Take(HasGoneQuiet, blocksLater: static _ => false);
    }

    /// <summary>Ends the log.</summary>
    /// <returns>All the trees that are left.</returns>
    public IReadOnlyList<TreeNode> Finish()
    {
        var trees = Take(static _ => true, blocksLater: static _ => false);
        return streaming ? trees : LogNode.ByTime(trees);
    }

    // An unfinished group that is not wanted yet stays, so that it is shown whole if it fails later.
    private bool HasGoneQuiet(LogGroup group)
    {
        if (group is { IsFinished: true, IsBatched: false })
            return group.IdleTicks > 1;
        return group.IdleTicks == MaxIdleTicks + 1 && (group.AwaitsRegrouping || _filter.Wants(group));
    }

    private GroupKey KeyOf(LogEntry entry)
    {
        _shadowedIds.Correct(entry);
        var inferred = entry.Producer.Requests.Find(entry);
        if (inferred is not null)
        {
            entry.Request = inferred;
            return new GroupKey(GroupKey.Kinds.Request, inferred);
        }

        // A request stays together until it is known which values its events have.
        var key = GroupKey.Of(entry);
        if (key.Kind == GroupKey.Kinds.Request || entry.GroupValue is not { } value)
            return key;
        return new GroupKey(GroupKey.Kinds.Property, value);
    }

    /// <summary>Moves the entries of requests into the groups for their <c>--group-by</c> values.</summary>
    private void Regroup(List<LogGroup> groups)
    {
        if (groups.Count == 0)
            return;

        foreach (var group in groups)
        {
            foreach (var (value, entry) in group.TakeByProperty())
            {
                var chosen = GroupFor(new GroupKey(GroupKey.Kinds.Property, value));
                chosen.Add(entry, _count);
                chosen.First = Math.Min(chosen.First, group.First);
            }
        }

        _waiting = [.. _waiting.OrderBy(static group => group.First)];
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
        var maxIdle = group.IsFinished ? grace : MaxIdle;
        var idle = _count - group.Last;
        return idle > maxIdle || group.Size > MaxIdle;
    }

    /// <summary>Builds the ready groups in order, and stops at an unready one that blocks those after it.</summary>
    private List<TreeNode> Take(Func<LogGroup, bool> isReady, Func<LogGroup, bool> blocksLater)
    {
        Regroup(_waiting.FindAll(group => group.AwaitsRegrouping && isReady(group)));
        var unblocked = _waiting.TakeWhile(group => !blocksLater(group) || isReady(group)).ToList();
        var ready = unblocked.FindAll(isReady.Invoke);
        _waiting = [.. unblocked.Except(ready), .. _waiting.Skip(unblocked.Count)];
        ready.ForEach(group => _open.Remove(group.Key));
        return [.. ready.SelectMany(_filter.Take)];
    }
}

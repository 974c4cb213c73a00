using DebugTree.Toolkit;

namespace DebugTree;

/// <summary>
/// Untangles a log into one tree for each trace or request, nested by span and scope, in the order in which they
/// started. It is not thread-safe.
/// </summary>
/// <param name="streaming">
/// Whether to give trees out as their requests finish, which keeps memory flat. Otherwise all wait for
/// <see cref="Finish"/>, so that entries may come in any order.
/// </param>
public sealed class LogTrees(bool streaming = true)
{
    // These count entries. A finished request waits a little for stragglers, and holds up later ones only so long.
    private const int Grace = 1000;
    private const int MaxHoldUp = 20_000;
    private const int MaxIdle = 100_000;
    private const int MaxIdleTicks = 10;

    private readonly Dictionary<(string? Work, string? Scope), LogGroup> _open = [];
    private readonly List<LogGroup> _waiting = [];
    private long _count;

    /// <summary>Takes the next entry.</summary>
    /// <param name="entry">The entry.</param>
    /// <returns>The trees that are ready now; usually none.</returns>
    public IReadOnlyList<TreeNode> Add(LogEntry entry)
    {
        var work = Require.NotNull(entry).TraceId ?? entry.RequestId;
        var key = (work, work is null && entry.Scopes is [var outermost, ..] ? outermost : null);
        if (!_open.TryGetValue(key, out var group))
        {
            _waiting.Add(group = new LogGroup(key, _count));
            if (key != default)
                _open.Add(key, group);
        }

        group.Add(entry, _count);
        return ++_count % Grace == 0 && streaming ? Take(IsReady, group => _count - group.First < MaxHoldUp) : [];
    }

    /// <summary>For a log that is being followed: call it about twice a second, so that a quiet log keeps nothing waiting.</summary>
    /// <returns>The finished trees that got no entry since the last call, and the others that got none for ten calls.</returns>
    public IReadOnlyList<TreeNode> Tick() => Take(static group => ++group.IdleTicks > (group.IsFinished ? 1 : MaxIdleTicks), static _ => false);

    /// <summary>Ends the log.</summary>
    /// <returns>All the trees that are left.</returns>
    public IReadOnlyList<TreeNode> Finish()
    {
        var trees = Take(static _ => true, static _ => false);
        return streaming ? trees : LogGroup.ByTime(trees);
    }

    private bool IsReady(LogGroup group) => _count - group.Last > (group.IsFinished ? Grace : MaxIdle) || group.Size > MaxIdle;

    private List<TreeNode> Take(Func<LogGroup, bool> isReady, Func<LogGroup, bool> holdsUp)
    {
        var (trees, kept, isHeldUp) = (new List<TreeNode>(), 0, false);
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
            _waiting[kept++] = group;
        }

        _waiting.RemoveRange(kept, _waiting.Count - kept);
        return trees;
    }
}

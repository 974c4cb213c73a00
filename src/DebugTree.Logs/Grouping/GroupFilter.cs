namespace DebugTree.Logs;

/// <summary>Builds the wanted trees of each group. Once a request has been shown, its later parts are too.</summary>
/// <param name="isWanted">Null takes all.</param>
internal sealed class GroupFilter(Predicate<TreeNode>? isWanted)
{
    private const int MaxRemembered = 100_000;

    private readonly HashSet<GroupKey> _shown = [];
    private readonly Queue<GroupKey> _oldestFirst = new();

    /// <summary>Whether <see cref="Take"/> would return any tree now.</summary>
    public bool Wants(LogGroup group) =>
        isWanted is null || _shown.Contains(group.Key) || group.Build().Any(isWanted.Invoke);

    public IReadOnlyList<TreeNode> Take(LogGroup group)
    {
        var trees = group.Build();
        if (isWanted is null)
            return trees;
        if (_shown.Contains(group.Key))
            return [.. trees.Select(static tree => tree with { IsContinued = true })];

        List<TreeNode> wanted = [.. trees.Where(isWanted.Invoke)];

        // A scope is known only by its text, so the next one with that text is another.
        if (wanted.Count > 0 && group.Key.Kind is GroupKey.Kinds.Request or GroupKey.Kinds.Property)
            Remember(group.Key);
        return wanted;
    }

    private void Remember(GroupKey key)
    {
        _shown.Add(key);
        _oldestFirst.Enqueue(key);
        if (_oldestFirst.Count > MaxRemembered)
            _shown.Remove(_oldestFirst.Dequeue());
    }
}

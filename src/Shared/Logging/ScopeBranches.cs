namespace DebugTree.Adapters;

/// <summary>Decides what branch a logger's scope becomes.</summary>
internal static class ScopeBranches
{
    public static bool IsFramework(string category) =>
        category.StartsWith("Microsoft.", StringComparison.Ordinal) || category.StartsWith("System.", StringComparison.Ordinal);

    /// <summary>Opens the scope's branch; <c>default</c> if it gets none.</summary>
    public static ScopedBranch Open(TreeBuilder tree, object? state, bool isFramework, BranchOptions options)
    {
        if (!tree.IsEnabled)
            return default;

        var (label, properties) = ScopeState.Read(state);
        if (isFramework)
        {
            // Kestrel keeps this one open for the whole connection, so it would swallow every request on it.
            if (properties is [{ Key: "ConnectionId" }])
                return default;

            options |= BranchOptions.HiddenWhileEmpty;
            if (Array.Find(properties ?? [], static property => property.Key == "RequestPath") is { Key: not null } path)
                (label, options) = (LogValues.Request(path.Value), options | BranchOptions.NewRoot);
        }

        return tree.AddBranch(label, new NodeDetails { Properties = properties }, options);
    }
}

namespace DebugTree.Adapters;

/// <summary>
/// Pushes and inner ILogger scopes that are first seen together have no known order, so they share a line. When one of
/// them outlasts another, it was the outer one. Their branches hold nothing but each other, and so can trade labels.
/// </summary>
internal static class GuessedOrder
{
    /// <summary>Groups the new scopes whose order is a guess.</summary>
    public static void Note(List<ContextScope> scopes, int firstNew)
    {
        var first = firstNew;
        while (first < scopes.Count && scopes[first].Item.IsOrderKnown)
            first++;

        // Scopes come before pushes, so these two tell whether there are both.
        if (first == scopes.Count || scopes[first].Item.IsPush || !scopes[scopes.Count - 1].Item.IsPush)
            return;

        var group = scopes.GetRange(first, scopes.Count - first);
        group.ForEach(scope => scope.Unordered = group);
    }

    /// <summary>In each group, moves the scopes that a flow is still in above those that it has left.</summary>
    public static void Correct(List<ContextScope> current, TreeBuilder tree)
    {
        foreach (var scope in current)
        {
            if (scope.Unordered is { } group && !group.TrueForAll(current.Contains))
                Reorder(group.FindAll(member => member.Unordered == group), current, tree);
        }
    }

    private static void Reorder(List<ContextScope> group, List<ContextScope> current, TreeBuilder tree)
    {
        var before = group.OrderBy(static scope => scope.Branch.Node.Depth).ToList();
        var after = before.OrderBy(scope => !current.Contains(scope)).ToList();
        if (after.SequenceEqual(before))
            return;

        var branches = before.ConvertAll(static scope => scope.Branch);
        for (var i = 0; i < after.Count; i++)
        {
            var (scope, branch) = (after[i], branches[i]);
            scope.Branch = branch;
            branch.Scope = scope;
            tree.RelabelInferred(branch.Node, scope.Label.Text, scope.Details);
            LineSharingRules.Apply(branch, tree);
        }
    }
}

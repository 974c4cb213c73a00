namespace DebugTree.AspNetCore;

/// <summary>The branch of a call to a database or to another service.</summary>
internal static class CallBranch
{
    /// <param name="call">The flow's request or worker, if it has one.</param>
    /// <param name="tree">Where to record.</param>
    /// <param name="label">The branch's text.</param>
    /// <param name="query">Null for a call that is no query.</param>
    public static ScopedBranch Open(RequestContext? call, TreeBuilder tree, string label, Query? query = null)
    {
        if (call?.Turns is { } turns)
            return turns.OpenCall(label, queries => Open(queries, tree, label, query));
        return Open(call is { HasEnded: false } ? call.Queries : null, tree, label, query);
    }

    public static void Fail(ScopedBranch branch, Exception error)
    {
        // The trace has none of the application's frames yet. Fail(error) would cache that short trace for outer
        // branches.
        var details = new NodeDetails { Exception = error, Marks = NodeMarks.Logged };
        branch.AddLeaf(ExceptionInfo.From(error).Summary, details);
        branch.Fail();
    }

    private static ScopedBranch Open(RepeatedQueries? queries, TreeBuilder tree, string label, Query? query)
    {
        queries?.Add(label, tree.CurrentBranch, query);
        var isShortened = query is not null && query.Statement != label;
        var details = new NodeDetails
        {
            Marks = NodeMarks.Counted,
            Properties = isShortened ? [new("Statement", query!.Statement)] : null,
        };

        // It ends in another callback, perhaps in another flow, so it never becomes the current branch.
        return tree.AddBranch(label, details, BranchOptions.Timed | BranchOptions.StayOutside);
    }
}

namespace DebugTree.AspNetCore;

/// <summary>The branch of a call to a database or to another service.</summary>
internal static class CallBranch
{
    // It ends in another callback, perhaps in another flow, so it never becomes the current branch.
    public static ScopedBranch Open(TreeBuilder tree, string label) =>
        tree.AddBranch(
            label, new NodeDetails { Marks = NodeMarks.Counted }, BranchOptions.Timed | BranchOptions.StayOutside);

    public static void Fail(ScopedBranch branch, Exception error)
    {
        // The trace has none of the application's frames yet. Fail(error) would cache that short trace for outer
        // branches.
        var details = new NodeDetails { Exception = error, Marks = NodeMarks.Logged };
        branch.AddLeaf(ExceptionInfo.From(error).Summary, details);
        branch.Fail();
    }
}

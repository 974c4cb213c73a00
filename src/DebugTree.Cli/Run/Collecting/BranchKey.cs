namespace DebugTree.Cli;

/// <summary>What a branch is known by when a later part states it again. No thread opens two alike in one tick.</summary>
internal readonly record struct BranchKey(DateTimeOffset? Start, int? Thread, string Label)
{
    public static BranchKey Of(TreeNode node) => new(node.Timestamp, node.ThreadId, node.Label);
}

namespace DebugTree.Model;

internal static class NodeEquality
{
    public static bool AreEqual(TreeNode first, TreeNode second)
    {
        var pending = new Stack<(TreeNode, TreeNode)>();
        pending.Push((first, second));
        while (pending.Count > 0)
        {
            var (a, b) = pending.Pop();
            if (ReferenceEquals(a, b))
                continue;
            if (!SaySame(a, b) || !HappenedTogether(a, b))
                return false;

            for (var i = 0; i < a.Children.Count; i++)
                pending.Push((a.Children[i], b.Children[i]));
        }

        return true;
    }

    /// <summary>Whether two nodes, children and times aside, read the same in a listing.</summary>
    public static bool SaySame(TreeNode a, TreeNode b) =>
        a.Label == b.Label && a.Result == b.Result && a.Meta == b.Meta && a.EdgeLabel == b.EdgeLabel && a.IsPlaceholder == b.IsPlaceholder
        && a.Children.Count == b.Children.Count && a.Exception == b.Exception
        && (a.Level, a.Marks, a.IsOpen, a.IsContinued, a.IsFailed) == (b.Level, b.Marks, b.IsOpen, b.IsContinued, b.IsFailed);

    private static bool HappenedTogether(TreeNode a, TreeNode b) =>
        (a.Duration, a.Elapsed, a.Timestamp, a.ThreadId, a.TraceId, a.DroppedCount) == (b.Duration, b.Elapsed, b.Timestamp, b.ThreadId, b.TraceId, b.DroppedCount)
        && a.Source == b.Source
        && a.Properties.Count == b.Properties.Count
        && a.Properties.Zip(b.Properties, static (x, y) => x.Key == y.Key && Equals(x.Value, y.Value)).All(static same => same);
}

namespace DebugTree.Model;

/// <summary>Compares subtrees, without recursion.</summary>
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
            if (!HaveSameText(a, b) || !HaveSameTimesAndData(a, b))
                return false;

            for (var i = 0; i < a.Children.Count; i++)
                pending.Push((a.Children[i], b.Children[i]));
        }

        return true;
    }

    /// <summary>Whether two nodes, children and times aside, read the same in a listing.</summary>
    public static bool HaveSameText(TreeNode a, TreeNode b) =>
        a.Label == b.Label
        && a.Result == b.Result
        && a.Meta == b.Meta
        && a.EdgeLabel == b.EdgeLabel
        && a.IsPlaceholder == b.IsPlaceholder
        && a.Children.Count == b.Children.Count
        && a.Exception == b.Exception
        && a.Level == b.Level
        && a.Marks == b.Marks
        && a.IsOpen == b.IsOpen
        && a.IsContinued == b.IsContinued
        && a.IsFailed == b.IsFailed;

    private static bool HaveSameTimesAndData(TreeNode a, TreeNode b) =>
        a.Duration == b.Duration
        && a.Elapsed == b.Elapsed
        && a.Timestamp == b.Timestamp
        && a.ThreadId == b.ThreadId
        && a.TraceId == b.TraceId
        && a.DroppedCount == b.DroppedCount
        && a.Source == b.Source
        && a.CallerLine == b.CallerLine
        && a.ReturnLine == b.ReturnLine
        && HaveSameProperties(a, b);

    private static bool HaveSameProperties(TreeNode a, TreeNode b)
    {
        if (a.Properties.Count != b.Properties.Count)
            return false;

        var matches = a.Properties.Zip(b.Properties, static (x, y) => x.Key == y.Key && Equals(x.Value, y.Value));
        return matches.All(static isSame => isSame);
    }
}

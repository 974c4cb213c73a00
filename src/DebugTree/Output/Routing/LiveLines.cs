using DebugTree.Model;
using DebugTree.Recording;

namespace DebugTree.Output;

/// <summary>Makes a live stream's line for each kind of change.</summary>
internal static class LiveLines
{
    public static Delivery Added(NodeStore store, int index, Branch? parent)
    {
        var node = new Recorded(store, 0).Node(index, []);
        var line = new LiveLine(parent, node.IsOpen ? node with { IsOpen = false } : node, store.IdOf(index));
        return new Delivery(line, new Load(1, store.TextLengthOf(index)));
    }

    /// <summary>A failure comes at once. A result waits for the closing line, unless that has been written.</summary>
    public static Delivery? Amended(Branch branch, Extras outcome)
    {
        branch.Data ??= new NodeData();
        var data = branch.Data;
        data.Outcome = (data.Outcome ?? Extras.None).With(outcome) with { Exception = null };
        if (outcome.Exception is not { } failure)
            return branch.IsClosed ? Closed(branch) : null;

        var node = new TreeNode(failure.Summary) { Exception = failure, IsFailed = outcome.IsFailed, Marks = NodeMarks.Logged };
        return new Delivery(new LiveLine(branch, node), new Load(1, node.Label.Length + outcome.TextLength));
    }

    /// <summary>The count of the nodes past the depth limit, which waits for the branch's end; null if there are none.</summary>
    public static Delivery? TakeCount(Branch branch)
    {
        if (branch.Data is not { UnwrittenCount: > 0 and var count } data)
            return null;

        data.UnwrittenCount = 0;
        var node = new TreeNode(DepthCount.Label(count)) { DroppedCount = count };
        return new Delivery(new LiveLine(branch, node), new Load(1, node.Label.Length));
    }

    public static Delivery Closed(Branch branch)
    {
        var outcome = branch.Data?.Outcome ?? Extras.None;
        var timing = branch.Data?.Timing ?? default;
        var node = new TreeNode(outcome.IsFailed ? "failed" : "done")
        {
            Result = outcome.Result,
            Marks = LaterLines.MarksOf("", outcome.Result),
            IsFailed = outcome.IsFailed,
            Duration = Recorded.Between(timing, timing.End),
            Timestamp = timing.IsTimed ? Recorded.TimeOf(timing.End) : null,
        };
        return new Delivery(new LiveLine(branch, node, Closes: true), new Load(1, outcome.TextLength));
    }
}

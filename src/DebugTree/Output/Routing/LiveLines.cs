using DebugTree.Model;
using DebugTree.Recording;

namespace DebugTree.Output;

/// <summary>Makes a live stream's line for each kind of change.</summary>
internal static class LiveLines
{
    public static OutputItem Added(NodeStore store, int index, Branch? parent)
    {
        var node = new StoreReader(store, 0).Node(index, []);
        var line = new LiveLine(parent, node.IsOpen ? node with { IsOpen = false } : node, store.IdOf(index));
        return new OutputItem(line, new QueueSize(1, store.TextLengthOf(index)));
    }

    /// <summary>A failure comes at once. A result waits for the closing line, unless that has been written.</summary>
    public static OutputItem? Amended(Branch branch, OptionalFields outcome)
    {
        branch.Data ??= new NodeData();
        var data = branch.Data;
        data.Outcome = (data.Outcome ?? OptionalFields.None).With(outcome) with { Exception = null };
        if (outcome.Exception is not { } failure)
            return branch.IsClosed ? Closed(branch) : null;

        var node = new TreeNode(failure.Summary)
        {
            Exception = failure,
            IsFailed = outcome.IsFailed,
            Marks = NodeMarks.Logged,
        };
        return new OutputItem(new LiveLine(branch, node), new QueueSize(1, node.Label.Length + outcome.TextLength));
    }

    /// <summary>The line that counts the nodes past the depth limit; null if there are none.</summary>
    public static OutputItem? TakeCount(Branch branch)
    {
        if (branch.Data is not { UnwrittenCount: > 0 and var count } data)
            return null;

        data.UnwrittenCount = 0;
        var node = new TreeNode(DepthCount.Label(count)) { DroppedCount = count };
        return new OutputItem(new LiveLine(branch, node), new QueueSize(1, node.Label.Length));
    }

    public static OutputItem Closed(Branch branch)
    {
        var outcome = branch.Data?.Outcome ?? OptionalFields.None;
        var timing = branch.Data?.Timing ?? default;
        var node = new TreeNode(outcome.IsFailed ? "failed" : "done")
        {
            Result = outcome.Result,
            Marks = LaterLines.MarksOf("", outcome.Result),
            IsFailed = outcome.IsFailed,
            Duration = StoreReader.Between(timing, timing.End),
            Timestamp = timing.IsTimed ? StoreReader.TimeOf(timing.End) : null,
        };
        return new OutputItem(new LiveLine(branch, node, Closes: true), new QueueSize(1, outcome.TextLength));
    }
}

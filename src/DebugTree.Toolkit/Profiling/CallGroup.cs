using System.Globalization;
using DebugTree.Rendering;

namespace DebugTree.Toolkit;

/// <summary>The calls that one line of a profile adds up.</summary>
internal sealed class CallGroup(string label)
{
    public List<CallGroup>? Children { get; set; }

    public long Count { get; set; }

    /// <summary>How many of its calls the current node is beneath. Only the outermost adds to the total.</summary>
    public int OpenCalls { get; set; }

    public bool HasFailed { get; set; }

    public TimeSums.Sum Total { get; } = new();

    public TimeSums.Sum Self { get; } = new();

    /// <summary>The lines beneath it, most time first and then most calls first.</summary>
    public IEnumerable<CallGroup> OrderedChildren => (Children ?? [])
        .OrderByDescending(static child => child.Total.Time)
        .ThenByDescending(static child => child.Count);

    public TreeNode ToNode(List<TreeNode> children)
    {
        var self = Self.Time is { } time ? $", self {Durations.ToText(time, ascii: true)}" : null;
        var count = Count <= int.MaxValue ? (int)Count : (object)Count;
        return new TreeNode(label, children)
        {
            Meta = $"{Count.ToString(CultureInfo.InvariantCulture)}x{self}",
            Duration = Total.Time,
            SelfTime = Self.Time,
            IsFailed = HasFailed,
            Properties = [new("Count", count), new("SelfTime", Self.Time)],
        };
    }
}

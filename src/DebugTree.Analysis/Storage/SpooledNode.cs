using System.Runtime.InteropServices;
using static System.Runtime.InteropServices.LayoutKind;

namespace DebugTree.Analysis;

/// <summary>The fields of a spooled node that queries read most, and where its other fields are.</summary>
[StructLayout(Auto)]
internal readonly struct SpooledNode(TreeNode node)
{
    private readonly DateTimeOffset _timestamp = node.Timestamp.GetValueOrDefault();
    private readonly TimeSpan _duration = node.Duration.GetValueOrDefault();
    private readonly TreeLevel _level = node.Level.GetValueOrDefault();
    private readonly SpooledFlags _flags = FlagsOf(node);

    public required int Depth { get; init; }

    public required long Offset { get; init; }

    public required int Length { get; init; }

    /// <summary>The method's number among the codec's shared texts; negative if it is not there.</summary>
    public required int Method { get; init; }

    public DateTimeOffset? Timestamp => Has(SpooledFlags.Timestamp) ? _timestamp : null;

    public TimeSpan? Duration => Has(SpooledFlags.Duration) ? _duration : null;

    public TreeLevel? Level => Has(SpooledFlags.Level) ? _level : null;

    public bool Has(SpooledFlags flag) => (_flags & flag) != 0;

    private static SpooledFlags FlagsOf(TreeNode node) =>
        (node.IsFailed ? SpooledFlags.Failed : 0)
        | (node.IsOpen ? SpooledFlags.Open : 0)
        | (node.IsContinued ? SpooledFlags.Continued : 0)
        | (node.IsPlaceholder ? SpooledFlags.Placeholder : 0)
        | (node.Timestamp is null ? 0 : SpooledFlags.Timestamp)
        | (node.Duration is null ? 0 : SpooledFlags.Duration)
        | (node.Elapsed is null ? 0 : SpooledFlags.Elapsed)
        | (node.Level is null ? 0 : SpooledFlags.Level)
        | (node.Exception is null ? 0 : SpooledFlags.Exception)
        | (node is { Meta: null, EdgeLabel: null } ? 0 : SpooledFlags.MetaOrEdge);
}

namespace DebugTree;

/// <summary>Ready-made predicates for <see cref="StreamOptions.Keep"/>.</summary>
public static class Keep
{
    /// <summary>Trees in which a branch failed, or an event of level Error or above was logged.</summary>
    public static Func<TreeNode, bool> Failed { get; } = static node => node.HasFailure;

    /// <summary>Trees with any exception, also one that <see cref="TreeBuilder.CaptureExceptions"/> noted.</summary>
    public static Func<TreeNode, bool> Threw { get; } = static node => node.HasException;

    /// <summary>Trees whose root took longer than a limit. The listing shows their duration.</summary>
    /// <param name="limit">The longest duration that is not kept.</param>
    public static Func<TreeNode, bool> SlowerThan(TimeSpan limit) => new DurationLimit(limit).IsExceededBy;

    /// <summary>The target of a <see cref="SlowerThan"/> predicate, by which a stream recognizes one.</summary>
    internal sealed record DurationLimit(TimeSpan Limit)
    {
        public bool IsExceededBy(TreeNode node) => (node.Duration ?? node.Elapsed) > Limit;
    }
}

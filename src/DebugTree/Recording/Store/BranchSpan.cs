namespace DebugTree.Recording;

/// <summary>What <see cref="StreamOptions.Keep"/> needs to know of a branch, and no listing shows.</summary>
/// <param name="OpenedAt">UTC ticks; zero if unknown.</param>
/// <param name="ClosedAt">UTC ticks; zero if unknown.</param>
/// <param name="IsRequest">Whether it is a request's root, whose children are steps and not jobs of their own.</param>
internal readonly record struct BranchSpan(long OpenedAt, long ClosedAt, bool IsRequest)
{
    public TimeSpan? Duration => OpenedAt == 0 || ClosedAt == 0 ? null : TimeSpan.FromTicks(ClosedAt - OpenedAt);
}

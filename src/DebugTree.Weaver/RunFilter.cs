namespace DebugTree.Weaver;

/// <summary>
/// What <c>debugtree run</c> traces in one assembly. A pattern has <c>*</c>, and matches an assembly's name or a
/// method's.
/// </summary>
/// <param name="IsUsers">Whether it was built from one of the user's projects.</param>
/// <param name="Include">What to trace; with none, all of the user's own assemblies.</param>
/// <param name="Exclude">What to leave out of that.</param>
/// <param name="StartAt">The methods in which alone calls are recorded, if there is such a pattern.</param>
public sealed record RunFilter(
    bool IsUsers, IReadOnlyList<string> Include, IReadOnlyList<string> Exclude, string? StartAt)
{
    /// <summary>The methods whose statements are recorded.</summary>
    public IReadOnlyList<string> Lines { get; init; } = [];
}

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
    /// <summary>Whether methods mark what each test covers, for <c>debugtree why</c>.</summary>
    public bool Covers { get; init; }

    /// <summary>The methods whose statements are recorded.</summary>
    public IReadOnlyList<string> Lines { get; init; } = [];

    /// <summary>How much of each value is shown, from 1 to 10.</summary>
    public int Detail { get; init; } = Tracing.DetailLevels.Least;

    /// <summary>The fields of <c>this</c> that labels show.</summary>
    public IReadOnlyList<string> This { get; init; } = [];

    /// <summary>What stands among the matched patterns once a traced method has such a field.</summary>
    /// <param name="name">One of <see cref="This"/>.</param>
    public static string MatchOfThis(string name) => $"--this {name}";
}

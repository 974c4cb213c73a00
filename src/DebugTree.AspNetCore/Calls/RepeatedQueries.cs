namespace DebugTree.AspNetCore;

/// <summary>
/// Counts a call's statements. A listing folds the repeats that are equal siblings. This tells of the others: those in
/// a scope or a method for each item, and those whose values are shown.
/// </summary>
internal sealed class RepeatedQueries
{
    private const int TimesThatMakeALoop = 3;
    private const int MaxStatements = 1000;

    private readonly Dictionary<string, Tally> _tallies = [];

    public void Add(string statement, ScopedBranch parent, string? parameters)
    {
        lock (_tallies)
        {
            if (_tallies.TryGetValue(statement, out var tally))
            {
                tally.Count++;
                tally.Folds &= tally.Parent == parent && tally.Parameters == parameters;
            }
            else if (_tallies.Count < MaxStatements)
            {
                _tallies.Add(statement, new Tally(parent, parameters));
            }
        }
    }

    public void Summarize(ScopedBranch root)
    {
        List<KeyValuePair<string, Tally>> loops;
        lock (_tallies)
            loops = [.. _tallies.Where(static pair => pair.Value is { Count: >= TimesThatMakeALoop, Folds: false })];

        foreach (var (statement, tally) in loops)
            root.AddLeaf(FormattableString.Invariant($"repeated ×{tally.Count}: {statement}"));
    }

    /// <summary>How often one query has run, and where and with what it ran first.</summary>
    private sealed class Tally(ScopedBranch parent, string? parameters)
    {
        public ScopedBranch Parent => parent;

        public string? Parameters => parameters;

        public int Count { get; set; } = 1;

        public bool Folds { get; set; } = true;
    }
}

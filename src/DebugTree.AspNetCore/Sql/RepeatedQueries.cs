namespace DebugTree.AspNetCore;

/// <summary>
/// Counts a request's SQL statements, and reports the repeats that a listing cannot fold: those in a scope or a method
/// for each item, and those whose values are shown.
/// </summary>
internal sealed class RepeatedQueries
{
    private const int TimesThatMakeALoop = 3;
    private const int MaxStatements = 1000;

    private readonly Dictionary<string, QueryCount> _counts = [];

    public void Add(string statement, ScopedBranch parent, Query? query)
    {
        if (query is not { Parameters: var parameters })
            return;

        lock (_counts)
        {
            if (_counts.TryGetValue(statement, out var count))
            {
                count.Count++;
                count.Folds &= count.Parent == parent && count.Parameters == parameters;
            }
            else if (_counts.Count < MaxStatements)
            {
                _counts.Add(statement, new QueryCount(parent, parameters));
            }
        }
    }

    public void Summarize(ScopedBranch root)
    {
        List<KeyValuePair<string, QueryCount>> loops;
        lock (_counts)
            loops = [.. _counts.Where(static pair => pair.Value is { Count: >= TimesThatMakeALoop, Folds: false })];

        foreach (var (statement, count) in loops)
            root.AddLeaf(FormattableString.Invariant($"repeated ×{count.Count}: {statement}"));
    }

    /// <summary>How often one query has run, and where and with what it ran first.</summary>
    private sealed class QueryCount(ScopedBranch parent, string? parameters)
    {
        public ScopedBranch Parent => parent;

        public string? Parameters => parameters;

        public int Count { get; set; } = 1;

        public bool Folds { get; set; } = true;
    }
}

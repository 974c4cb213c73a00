using DebugTree.Rendering;

namespace DebugTree.AspNetCore;

/// <summary>
/// Counts a request's SQL statements, and reports the repeats that a listing cannot fold: those in a scope or a method
/// for each item, those whose values are shown, and those with other calls between them each time.
/// </summary>
internal sealed class RepeatedQueries
{
    private const int TimesThatMakeALoop = 3;
    private const int MaxStatements = 1000;

    private readonly Dictionary<string, QueryCount> _counts = [];

    // The labels of the latest calls, the newest first.
    private readonly List<string> _latest = [];

    /// <param name="label">The call's label.</param>
    /// <param name="parent">The branch that it is in.</param>
    /// <param name="query">Null for an HTTP call, which only comes between queries.</param>
    public void Add(string label, ScopedBranch parent, Query? query)
    {
        lock (_counts)
        {
            if (query is not null)
                Count(label, parent, query);
            if (_latest.Count == Folding.MaxCycleLength)
                _latest.RemoveAt(_latest.Count - 1);
            _latest.Insert(0, label);
        }
    }

    public void Summarize(ScopedBranch root)
    {
        List<QueryCount> loops;
        lock (_counts)
            loops = [.. _counts.Values.Where(static count => count is { Count: >= TimesThatMakeALoop, Folds: false })];

        foreach (var loop in loops)
            root.AddLeaf(FormattableString.Invariant($"repeated ×{loop.Count}: {loop.Label}"));
    }

    private void Count(string label, ScopedBranch parent, Query query)
    {
        if (!_counts.TryGetValue(query.Statement, out var count))
        {
            if (_counts.Count < MaxStatements)
                _counts.Add(query.Statement, new QueryCount(label, parent, query.Parameters));
            return;
        }

        count.Count++;
        count.Folds &= count.Parent == parent && count.Parameters == query.Parameters;
        if (!count.Folds)
            return;

        var distance = _latest.IndexOf(label);
        var between = _latest.Take(distance).ToList();
        count.Between ??= between;
        count.Folds = distance >= 0 && between.SequenceEqual(count.Between);
    }

    /// <summary>How often one query has run, and where and with what it ran first.</summary>
    private sealed class QueryCount(string label, ScopedBranch parent, string? parameters)
    {
        public string Label => label;

        public ScopedBranch Parent => parent;

        public string? Parameters => parameters;

        /// <summary>The calls between its first two runs.</summary>
        public List<string>? Between { get; set; }

        public int Count { get; set; } = 1;

        public bool Folds { get; set; } = true;
    }
}

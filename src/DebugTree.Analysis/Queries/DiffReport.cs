using System.Text.RegularExpressions;

namespace DebugTree.Analysis;

/// <summary>The output of <c>diff</c>, for inputs of any size.</summary>
internal sealed class DiffReport : IDisposable
{
    private const string OnlyVolatileNumbers = "Only hash codes or addresses differ. --exact shows them.";

    private readonly SpooledNodeTable _first = new();
    private readonly SpooledNodeTable _second = new();
    private readonly DiffResult _diff;

    /// <param name="isExact">Whether hash codes and addresses count.</param>
    /// <param name="maxEdits">The most changes that are kept, with their ancestors and neighbours.</param>
    /// <param name="maxSiblings">How many siblings of each side are aligned at a time.</param>
    public DiffReport(
        IEnumerable<IWalkable> first,
        IEnumerable<IWalkable> second,
        Regex? ignore = null,
        bool isExact = false,
        int maxEdits = 250_000,
        int maxSiblings = 10_000)
    {
        try
        {
            _first.AddAll(first);
            _second.AddAll(second);
            _diff = new DiffResult(_first, _second, ignore, isExact, new DiffLimits(maxEdits, maxSiblings));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public bool HasChanges => _diff.Changes.Count > 0 || _diff.IsPartial;

    /// <summary>The count of the changes and the first of them; null if there is nothing to say.</summary>
    public string? Summary
    {
        get
        {
            if (!HasChanges)
                return _diff.HasOtherVolatileNumbers ? OnlyVolatileNumbers : null;

            var count = _diff.Changes.Count == 1 ? "1 change" : $"{_diff.Changes.Count} changes";
            var rest = _diff.IsPartial ? ", and the rest was not compared" : null;
            var first = _diff.FirstDivergence is { } divergence ? $" The first: {divergence}" : null;
            return $"{count}{rest}.{first}";
        }
    }

    /// <summary>The changes under their ancestors, with the rest collapsed.</summary>
    public IEnumerable<IWalkable> Trees() => SpooledTree.From(_diff.Nodes());

    /// <summary>One node for each change, with its address.</summary>
    public IEnumerable<IWalkable> Lines() =>
        InMemoryTree.Each(_diff.Changes.Select(change => new TreeNode(_diff.LineOf(change))));

    public void Dispose()
    {
        _first.Dispose();
        _second.Dispose();
    }
}

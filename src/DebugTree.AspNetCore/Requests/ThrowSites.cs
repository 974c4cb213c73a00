namespace DebugTree.AspNetCore;

/// <summary>Where a request's latest exceptions were first thrown. That scope has closed when one is logged.</summary>
internal sealed class ThrowSites
{
    private const int MaxKept = 32;

    private readonly List<(Exception Error, ScopedBranch Branch)> _sites = [];

    public void Note(Exception error, ScopedBranch branch)
    {
        lock (_sites)
        {
            if (IndexOf(error) >= 0)
                return;
            if (_sites.Count == MaxKept)
                _sites.RemoveAt(0);
            _sites.Add((error, branch));
        }
    }

    public ScopedBranch Of(Exception error, ScopedBranch otherwise)
    {
        lock (_sites)
        {
            var index = IndexOf(error);
            return index < 0 ? otherwise : _sites[index].Branch;
        }
    }

    public void Clear()
    {
        lock (_sites)
            _sites.Clear();
    }

    private int IndexOf(Exception error) => _sites.FindIndex(site => ReferenceEquals(site.Error, error));
}

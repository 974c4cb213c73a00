using DebugTree.Threading;

namespace DebugTree.Recording;

/// <summary>The branches that were opened in an inferred one, which cannot end while one of them is open.</summary>
internal sealed class InnerBranches
{
    private const int FirstPruning = 4;

    private readonly List<Branch> _branches = [];
    private int _nextPruning = FirstPruning;

    public bool HasOpen()
    {
        using var _ = new UninterruptibleLock(_branches);
        return _branches.Exists(static branch => !branch.IsClosed);
    }

    public void Add(Branch branch)
    {
        using var _ = new UninterruptibleLock(_branches);
        if (_branches.Count == _nextPruning)
        {
            _branches.RemoveAll(static earlier => earlier.IsClosed);
            _nextPruning = FirstPruning + (2 * _branches.Count);
        }

        _branches.Add(branch);
    }
}

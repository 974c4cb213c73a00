namespace DebugTree.Output;

/// <summary>The ids of the roots that were written for having waited too long, and of the outermost branches that were open in them.</summary>
internal sealed class OverdueRoots
{
    // Branches that are never closed would otherwise pile up here for ever.
    private const int GenerationSize = 50_000;

    private HashSet<long> _newer = [];
    private HashSet<long> _older = [];

    public void Add(long id)
    {
        if (_newer.Count == GenerationSize)
        {
            _older = _newer;
            _newer = [];
        }

        _newer.Add(id);
    }

    public bool Contains(long id) => _newer.Contains(id) || _older.Contains(id);
}

namespace DebugTree.Output;

/// <summary>A set of ids that forgets the oldest, since branches that never close would pile up.</summary>
internal sealed class RecentIds
{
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

    public bool Remove(long id) => _newer.Remove(id) | _older.Remove(id);
}

using System.Runtime.CompilerServices;
using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>What has become of a node of the tree that is being loaded.</summary>
internal readonly record struct NodeFate(int Value)
{
    public bool IsKnown => Value != 0;

    public bool IsListed => Value > 0;

    /// <summary>Its own row if it is listed, and otherwise that of its nearest listed ancestor.</summary>
    public int Row => Math.Abs(Value) - 1;

    public static NodeFate Listed(int row) => new(row + 1);

    public static NodeFate Beneath(int row) => new(-row - 1);
}

/// <summary>Each node's fate by its id. A range's ids are consecutive, so this is an array and no hash table.</summary>
internal sealed class RowIndex : IDisposable
{
    private readonly SpillList<NodeFate> _fates = new(maxBytes: 8 << 20);
    private readonly Dictionary<int, Block> _blocks = [];

    // Nodes from outside the ranges, which an earlier part has shown.
    private readonly Dictionary<long, NodeFate> _others = [];
    private Block _current;

    public NodeFate this[long id]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _current.Has(id) ? _fates[_current.IndexOf(id)] : FindElsewhere(id);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            if (_current.Has(id))
                _fates.Edit(_current.IndexOf(id)) = value;
            else
                SetElsewhere(id, value);
        }
    }

    public void Clear()
    {
        _fates.Clear();
        _blocks.Clear();
        _others.Clear();
        _current = default;
    }

    /// <summary>Comes before the records of a range are read, and again after another's were.</summary>
    public void Enter(in ChunkRange range)
    {
        if (_blocks.TryGetValue(range.Chunk.Number, out _current))
            return;

        _current = new Block(range.From.NextId, (int)(range.EndId - range.From.NextId), _fates.Count);
        _blocks.Add(range.Chunk.Number, _current);
        for (var i = 0; i < _current.Count; i++)
            _fates.Add(default);
    }

    public void Dispose() => _fates.Dispose();

    private NodeFate FindElsewhere(long id) =>
        _blocks.TryGetValue(ChunkHeader.ChunkOf(id), out var block) && block.Has(id)
            ? _fates[block.IndexOf(id)]
            : _others.GetValueOrDefault(id);

    private void SetElsewhere(long id, NodeFate fate)
    {
        if (_blocks.TryGetValue(ChunkHeader.ChunkOf(id), out var block) && block.Has(id))
            _fates.Edit(block.IndexOf(id)) = fate;
        else
            _others[id] = fate;
    }

    private readonly record struct Block(long FirstId, int Count, int Start)
    {
        public bool Has(long id) => (ulong)(id - FirstId) < (ulong)Count;

        public int IndexOf(long id) => Start + (int)(id - FirstId);
    }
}

using System.Runtime.CompilerServices;

namespace DebugTree.Recording;

/// <summary>
/// One value for each entry, in chunks that stay off the large object heap. A chunk exists only once something is
/// put in it, so an unused column costs nothing, and the first starts small, so a small tree stays small.
/// </summary>
internal struct Column<T>
{
    private const int Shift = 11;
    private const int ChunkLength = 1 << Shift;
    private const int Mask = ChunkLength - 1;
    private const int FirstLength = 32;

    private T[]?[]? _chunks;

    public readonly bool IsUsed => _chunks is not null;

    /// <summary>A slot that is known to exist.</summary>
    public readonly ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _chunks![index >> Shift]![index & Mask];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T? GetOrDefault(int index) => ChunkOf(index) is { } chunk ? chunk[index & Mask] : default;

    /// <summary>A slot, made if need be. That can move the first chunk, so earlier references must not be used afterwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Slot(int index) => ref (ChunkOf(index) ?? Grow(index))[index & Mask];

    public readonly Column<T> Copy() =>
        new() { _chunks = _chunks is null ? null : Array.ConvertAll(_chunks, static chunk => (T[]?)chunk?.Clone()) };

    /// <summary>Empties the column, and lets the next large tree use its chunks.</summary>
    public void Recycle()
    {
        for (var number = 1; number < _chunks?.Length; number++)
        {
            if (_chunks[number] is not { } chunk)
                continue;

            Array.Clear(chunk, 0, chunk.Length);
            ChunkPool<T>.Give(chunk);
        }

        this = default;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly T[]? ChunkOf(int index) =>
        _chunks is { } chunks && (uint)(index >> Shift) < (uint)chunks.Length
        && chunks[index >> Shift] is { } chunk && (index & Mask) < chunk.Length
            ? chunk
            : null;

    private T[] Grow(int index)
    {
        var number = index >> Shift;
        if (_chunks is null || number >= _chunks.Length)
            Array.Resize(ref _chunks, (2 * number) + 1);

        if (number > 0)
            return _chunks[number] = ChunkPool<T>.Take(ChunkLength);

        var first = _chunks[0];
        Array.Resize(ref first, Math.Min(ChunkLength, Math.Max(FirstLength, 4 * index)));
        return _chunks[0] = first;
    }
}

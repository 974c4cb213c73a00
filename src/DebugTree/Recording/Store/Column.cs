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
    private const int LongestUnpooled = 128;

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

    /// <summary>A slot, created if need be. That can move the first chunk and invalidate references.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Slot(int index) => ref (ChunkOf(index) ?? Grow(index))[index & Mask];

    /// <summary>The slots from one that exists to the end of its chunk, or to <paramref name="end"/>.</summary>
    public readonly Span<T> ChunkFrom(int index, int end) =>
        _chunks![index >> Shift].AsSpan(index & Mask, Math.Min(end - index, ChunkLength - (index & Mask)));

    /// <summary>Fills the pool with what a copy needs. Call it outside the lock, since page faults are slow.</summary>
    public readonly void PrepareCopy()
    {
        var fullChunks = _chunks?.Count(static chunk => chunk?.Length == ChunkLength) ?? 0;
        ChunkPool<T>.Reserve(fullChunks, ChunkLength);
    }

    public readonly Column<T> Copy() => new() { _chunks = _chunks is null ? null : Array.ConvertAll(_chunks, CopyOf) };

    /// <summary>Empties the column, and lets the next large tree use its chunks.</summary>
    /// <param name="end">One past the highest slot that may be in use.</param>
    public void Recycle(int end)
    {
        for (var number = 0; number < _chunks?.Length; number++)
        {
            if (_chunks[number] is not { Length: ChunkLength } chunk)
                continue;

            // An append that failed may have written to one slot more.
            var slotsFromHere = end + 1 - (number << Shift);
            Array.Clear(chunk, 0, Math.Max(0, Math.Min(ChunkLength, slotsFromHere)));
            ChunkPool<T>.Give(chunk);
        }

        this = default;
    }

    private static T[]? CopyOf(T[]? chunk)
    {
        if (chunk is not { Length: ChunkLength })
            return (T[]?)chunk?.Clone();

        var copy = ChunkPool<T>.Take(ChunkLength);
        Array.Copy(chunk, copy, ChunkLength);
        return copy;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly T[]? ChunkOf(int index)
    {
        // The unsigned comparison lets the JIT drop its own bounds check.
        var chunks = _chunks;
        var number = index >> Shift;
        if (chunks is null || (uint)number >= (uint)chunks.Length)
            return null;

        var chunk = chunks[number];
        return chunk is not null && (index & Mask) < chunk.Length ? chunk : null;
    }

    private T[] Grow(int index)
    {
        var number = index >> Shift;
        if (_chunks is null || number >= _chunks.Length)
            Array.Resize(ref _chunks, (2 * number) + 1);

        var old = _chunks[number];
        var length = Math.Max(FirstLength, 4L * index);
        var chunk = length <= LongestUnpooled ? new T[length] : ChunkPool<T>.Take(ChunkLength);
        old?.CopyTo(chunk, 0);
        _chunks[number] = chunk;
        return chunk;
    }
}

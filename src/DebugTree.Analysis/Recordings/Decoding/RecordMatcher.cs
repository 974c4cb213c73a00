using System.Numerics;
using System.Runtime.CompilerServices;
using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>
/// Tries a pattern on records. Programs repeat themselves, so it remembers the bytes that did not match, and makes no
/// text for them again.
/// </summary>
internal sealed class RecordMatcher(NodeDecoder decoder, NodeMatcher matcher, RecordedProcess process)
{
    private const ulong Odd = 0x9E3779B97F4A7C15;

    private readonly ulong[] _misses = new ulong[4096];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MatchesCall(in Row row, in ChunkReader end)
    {
        var call = decoder.RecordOf(row);
        var key = KeyOf(call, row.Chunk) + (Hash(end.PayloadBytes, (uint)row.EndChunk) * Odd);
        ref var miss = ref SlotOf(key);
        if (miss == key)
            return false;
        if (matcher.IsMatch(decoder.HeadingOf(row, call)))
            return true;

        miss = key;
        return false;
    }

    /// <summary>For an iterator's item, a changed value or a count.</summary>
    /// <param name="method">The number of the method whose parameter has changed.</param>
    public bool MatchesLeaf(in ChunkReader leaf, Chunk chunk, long method)
    {
        var key = KeyOf(leaf, leaf.Kind == RecordKind.LeftOut ? 0 : chunk.Number) + ((ulong)method * Odd);
        ref var miss = ref SlotOf(key);
        if (miss == key)
            return false;

        var text = leaf.Kind == RecordKind.LeftOut
            ? NodeDecoder.CountOf(process.MethodOf(leaf.Number), leaf.LeftOutCount).Label
            : decoder.LabelOfValue(leaf, chunk, method);
        if (matcher.IsMatch(text))
            return true;

        miss = key;
        return false;
    }

    // A value may refer to a string by its place in the chunk, so equal bytes are equal only there.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong KeyOf(in ChunkReader node, int chunk) =>
        Hash(node.PayloadBytes, (uint)chunk) | ((ulong)node.Number << 36) | ((ulong)node.Kind << 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Hash(ReadOnlySpan<byte> bytes, uint chunk) =>
        BitOperations.Crc32C(Checksum.Of(bytes), chunk);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref ulong SlotOf(ulong key) => ref _misses[(key * Odd) >> 52];
}

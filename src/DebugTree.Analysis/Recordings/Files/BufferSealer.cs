using System.Runtime.InteropServices;
using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>Does for an ended process's buffers what the agent does for a full one.</summary>
internal static class BufferSealer
{
    /// <returns>By how many bytes the recording has shrunk.</returns>
    public static long Seal(ChunkFinder finder, ChunkStore store)
    {
        var freed = 0L;
        foreach (var process in finder.Processes)
        {
            if (!process.IsReadToEnd || process.IsSealed)
                continue;

            process.IsSealed = true;
            freed += TrySeal(process, [.. store.All.Where(chunk => chunk.Process == process && chunk.Segment is null)]);
            finder.ReadSegments(process);
        }

        return freed;
    }

    private static long TrySeal(RecordedProcess process, List<Chunk> chunks)
    {
        var freed = 0L;
        try
        {
            freed -= WriteSegment(process, chunks);
            for (var i = 0; process.PathOf(i, RecordingFiles.BufferExtension) is var path && File.Exists(path); i++)
            {
                File.Delete(path);
                freed += ChunkHeader.BufferSize;
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The buffers stay, and are read as they are.
        }

        return freed;
    }

    /// <returns>Its length.</returns>
    private static long WriteSegment(RecordedProcess process, List<Chunk> chunks)
    {
        var path = process.PathOf(process.SegmentCount, RecordingFiles.SegmentExtension);
        using var segment = RecordingFiles.Create(path);
        foreach (var chunk in chunks)
            segment.Write(Sealed(chunk.Bytes!));
        return segment.Position;
    }

    private static byte[] Sealed(byte[] chunk)
    {
        ref var header = ref MemoryMarshal.AsRef<ChunkHeader>(chunk.AsSpan());
        header.Length = chunk.Length;
        header.Checksum = Checksum.Of(chunk.AsSpan(ChunkHeader.CheckedFrom));
        return chunk;
    }
}

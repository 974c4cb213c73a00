using System.Runtime.InteropServices;
using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>Does for an ended process's buffers what the agent does for a full one.</summary>
internal static class BufferSealer
{
    public static void Seal(IEnumerable<RecordedProcess> processes, ChunkStore store)
    {
        var unsealed = new List<Chunk>();
        foreach (var chunk in store.All)
        {
            if (chunk.Segment is null)
                unsealed.Add(chunk);
        }

        foreach (var process in processes)
        {
            if (process.IsReadToEnd)
                TrySeal(process, unsealed.FindAll(chunk => chunk.Process == process));
        }
    }

    private static void TrySeal(RecordedProcess process, List<Chunk> chunks)
    {
        try
        {
            var next = process.PathOf(process.SegmentCount, RecordingFiles.SegmentExtension);
            using (var segment = RecordingFiles.Create(next))
                chunks.ForEach(chunk => segment.Write(Sealed(chunk.Bytes!)));
            for (var i = 0; process.PathOf(i, RecordingFiles.BufferExtension) is var path && File.Exists(path); i++)
                File.Delete(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The buffers stay, and are read as they are.
        }
    }

    private static byte[] Sealed(byte[] chunk)
    {
        ref var header = ref MemoryMarshal.AsRef<ChunkHeader>(chunk.AsSpan());
        header.Length = chunk.Length;
        header.Checksum = Checksum.Of(chunk.AsSpan(ChunkHeader.CheckedFrom));
        return chunk;
    }
}

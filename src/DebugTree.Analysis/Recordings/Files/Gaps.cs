using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>
/// What has given way to <c>--max-size</c>. The command appends to this file before it deletes a segment.
/// </summary>
internal sealed class Gaps(string folder)
{
    private readonly string _path = Path.Combine(folder, RecordingFiles.Gaps);

    public long ChunkCount { get; private set; }

    /// <summary>How many trees have lost their start.</summary>
    public long RootCount { get; private set; }

    /// <summary>Whether anything went but passing trees.</summary>
    public bool ReachedOtherTrees { get; private set; }

    /// <summary>The trees that have lost some records, and may have others left.</summary>
    public HashSet<long> Trees { get; } = [];

    public void Read()
    {
        var bytes = new ByteReader(FileBytes.ReadFrom(_path, 0).Span);
        try
        {
            while (!bytes.IsAtEnd)
            {
                ChunkCount += bytes.ReadCount();
                RootCount += bytes.ReadCount();
                ReachedOtherTrees |= bytes.ReadByte() != 0;
                for (var count = bytes.ReadCount(); count > 0; count--)
                    Trees.Add(bytes.ReadVarint());
            }
        }
        catch (InvalidDataException)
        {
            // The chunks that it no longer accounts for then count as damaged.
        }
    }

    /// <param name="trees">Those that also have records elsewhere.</param>
    public void Add(Segment segment, bool hasOtherTrees, HashSet<long> trees)
    {
        var roots = segment.Chunks.Sum(static chunk => chunk.RootCount);
        ChunkCount += segment.Chunks.Count;
        RootCount += roots;
        ReachedOtherTrees |= hasOtherTrees;

        using var file = File.Exists(_path) ? File.Open(_path, FileMode.Append) : RecordingFiles.Create(_path);
        using var writer = new BinaryWriter(new BufferedStream(file));
        writer.Write7BitEncodedInt(segment.Chunks.Count);
        writer.Write7BitEncodedInt(roots);
        writer.Write(hasOtherTrees);
        writer.Write7BitEncodedInt(trees.Count);
        foreach (var tree in trees)
            writer.Write7BitEncodedInt64(tree);
    }
}

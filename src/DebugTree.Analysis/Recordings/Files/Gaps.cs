using DebugTree.Files;
using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>
/// What has given way to <c>--max-size</c>. The command replaces this file before it deletes segments.
/// </summary>
internal sealed class Gaps(string folder)
{
    private readonly string _path = Path.Combine(folder, RecordingFiles.Gaps);

    public long ChunkCount { get; private set; }

    /// <summary>How many trees have lost their start.</summary>
    public long RootCount { get; private set; }

    /// <summary>Whether anything went but passing trees.</summary>
    public bool ReachedOtherTrees { get; private set; }

    /// <summary>The trees that had lost some records and had others left, when the file was read.</summary>
    public HashSet<long> Trees { get; } = [];

    public void Read()
    {
        var bytes = new ByteReader(FileBytes.ReadFrom(_path, 0).Span);
        if (bytes.IsAtEnd)
            return;

        try
        {
            ChunkCount = bytes.ReadVarint();
            RootCount = bytes.ReadVarint();
            ReachedOtherTrees = bytes.ReadByte() != 0;
            for (var count = bytes.ReadCount(); count > 0; count--)
                Trees.Add(bytes.ReadVarint());
        }
        catch (InvalidDataException)
        {
            // With no chunk accounted for, the missing ones count as damaged.
            ChunkCount = 0;
        }
    }

    public void Add(Segment segment, bool hasOtherTrees)
    {
        ChunkCount += segment.Chunks.Count;
        RootCount += segment.Chunks.Sum(static chunk => chunk.RootCount);
        ReachedOtherTrees |= hasOtherTrees;
    }

    /// <summary>Replaces the file in one step, since another command may be reading it.</summary>
    /// <param name="trees">All that have lost some records and have others left.</param>
    public void Write(HashSet<long> trees)
    {
        var draft = _path + ".new";
        using (var writer = new BinaryWriter(new BufferedStream(RecordingFiles.Create(draft))))
        {
            writer.Write7BitEncodedInt64(ChunkCount);
            writer.Write7BitEncodedInt64(RootCount);
            writer.Write(ReachedOtherTrees);
            writer.Write7BitEncodedInt(trees.Count);
            foreach (var tree in trees)
                writer.Write7BitEncodedInt64(tree);
        }

        BusyFiles.Retry(() => File.Move(draft, _path, overwrite: true));
    }
}

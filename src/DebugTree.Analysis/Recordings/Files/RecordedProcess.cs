using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>One process of a recording: what its table says, and its files.</summary>
internal sealed class RecordedProcess(string folder, int number)
{
    // Far above what a program has. It keeps a damaged number from taking all the memory.
    private const int MaxEntries = 10_000_000;

    private readonly List<RecordedMethod?> _methods = [];
    private readonly List<RecordedName?> _names = [];
    private long _tableLength;

    public int Number => number;

    public string Name { get; private set; } = "?";

    public string ProgramFolder { get; private set; } = "";

    /// <summary>The system's; 0 while it is not known.</summary>
    public int Id { get; private set; }

    /// <summary>Nearest first.</summary>
    public List<int> AncestorIds { get; } = [];

    public bool HasExitedCleanly { get; private set; }

    /// <summary>Whether <c>why</c> has started it, to run failed tests again.</summary>
    public bool IsRerun { get; private set; }

    /// <summary>The entries that say what its tests have covered, each from its kind on.</summary>
    public List<ReadOnlyMemory<byte>> Coverage { get; } = [];

    /// <summary>Set by the reader, which then looks at the files one last time.</summary>
    public bool HasEnded { get; set; }

    public bool IsReadToEnd { get; set; }

    /// <summary>Whether the command has tried to move its buffers into a segment.</summary>
    public bool IsSealed { get; set; }

    /// <summary>Whether its table is damaged, so that some names are not known.</summary>
    public bool HasLostNames { get; private set; }

    /// <summary>The latest time in its records.</summary>
    public long LastTime { get; set; }

    public SortedDictionary<int, Segment> Segments { get; } = [];

    /// <summary>One more than the highest that has been seen.</summary>
    public int SegmentCount { get; set; }

    public bool IsLocked => RecordingFiles.IsLocked(PathOf(RecordingFiles.LockExtension));

    public KeyValuePair<string, object?> Property => new("Process", Title);

    private string Title => field ??= $"{Name} ({Id})";

    public string PathOf(int index, string extension) =>
        Path.Combine(folder, RecordingFiles.Name(number, index, extension));

    public RecordedMethod MethodOf(long index) =>
        ((ulong)index < (ulong)_methods.Count ? _methods[(int)index] : null) ?? Lost(RecordedMethod.Unknown);

    public RecordedName NameOf(long index) =>
        ((ulong)index < (ulong)_names.Count ? _names[(int)index] : null) ?? Lost(RecordedName.Unknown);

    /// <summary>Reads the entries that were added since the last time.</summary>
    public void ReadTable(Action<string> warn)
    {
        var bytes = FileBytes.ReadFrom(PathOf(RecordingFiles.TableExtension), _tableLength);
        var added = bytes.Span;
        var whole = 0;

        // A damaged entry is passed over byte by byte. One at the end may still be being written.
        for (var at = 0; at + sizeof(long) < added.Length; at++)
        {
            var length = BitConverter.ToInt32(added[at..]);
            var content = added[(at + sizeof(long))..];
            if (length < 1 || length > content.Length || content[0] > (byte)TableEntry.CleanExit
                || Checksum.Of(content[..length]) != BitConverter.ToUInt32(added[(at + sizeof(int))..]))
                continue;

            HasLostNames |= at != whole;
            if ((TableEntry)content[0] is TableEntry.CoveredMethod or TableEntry.Coverage)
                Coverage.Add(bytes.Slice(at + sizeof(long), length));
            else
                ReadEntry(new ByteReader(content[..length]), warn);
            whole = at + sizeof(long) + length;
            at = whole - 1;
        }

        _tableLength += whole;
    }

    private static void Set<T>(List<T?> list, int index, T item)
        where T : class
    {
        if (index > MaxEntries)
            return;

        while (list.Count <= index)
            list.Add(null);
        list[index] = item;
    }

    private string PathOf(string extension) => Path.Combine(folder, RecordingFiles.Name(number, extension));

    private T Lost<T>(T standIn)
    {
        HasLostNames = true;
        return standIn;
    }

    private void ReadEntry(ByteReader entry, Action<string> warn)
    {
        switch ((TableEntry)entry.ReadByte())
        {
            case TableEntry.Process:
                Name = entry.ReadString();
                ProgramFolder = entry.ReadString();
                Id = entry.ReadCount();
                while (!entry.IsAtEnd)
                    AncestorIds.Add(entry.ReadCount());
                break;
            case TableEntry.Method:
                Set(_methods, entry.ReadCount(), RecordedMethod.Read(ref entry));
                break;
            case TableEntry.Name:
                Set(_names, entry.ReadCount(), new RecordedName(entry.ReadString()));
                break;
            case TableEntry.Warning:
                warn($"{Name}: {entry.ReadString()}");
                break;
            case TableEntry.Rerun:
                IsRerun = true;
                break;
            case TableEntry.CleanExit:
                HasExitedCleanly = true;
                break;
        }
    }
}

using System.Globalization;
using System.Runtime.InteropServices;
using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>Finds a recording's processes and chunks, also while they are written.</summary>
internal sealed class ChunkFinder(string folder, ChunkStore store, Action<string> warn) : IDisposable
{
    // An id must fit into a row.
    private const int MaxChunkNumber = 100_000_000;
    private const int UsualSegmentSize = 1 << 20;

    // A process may have as few as 1,024 open files.
    private const int MaxHeldSegments = 700;

    private readonly Dictionary<int, RecordedProcess> _processes = [];
    private byte[] _segmentBytes = [];
    private int _segmentsToHold;

    public IReadOnlyCollection<RecordedProcess> Processes => _processes.Values;

    /// <summary>Gives the store all that was written before this call.</summary>
    public void Refresh()
    {
        // A chunk moves from a buffer to a segment, and its names are written first, so this order misses nothing.
        foreach (var path in Directory.GetFiles(folder))
            Notice(path);

        foreach (var process in _processes.Values)
        {
            if (process.IsReadToEnd)
                continue;

            ReadSegments(process);
            process.ReadTable(warn);
            process.IsReadToEnd = process.HasEnded;
        }
    }

    /// <summary>From now on keeps segments open, oldest first, since they may give way while they are read.</summary>
    public void HoldSegments()
    {
        _segmentsToHold = MaxHeldSegments;
        var files = new DirectoryInfo(folder).GetFiles("*" + RecordingFiles.SegmentExtension);
        foreach (var file in files.OrderBy(static file => file.LastWriteTimeUtc))
        {
            if (ProcessOf(file.Name, out var index) is { } process)
                AddSegment(process, index);
        }
    }

    /// <summary>Finds the processes alone.</summary>
    public void FindProcesses()
    {
        foreach (var path in Directory.GetFiles(folder))
            ProcessOf(path, out _);
    }

    /// <summary>Gives the store the chunks that were added to a process's segments.</summary>
    public void ReadSegments(RecordedProcess process)
    {
        while (File.Exists(process.PathOf(process.SegmentCount, RecordingFiles.SegmentExtension)))
            AddSegment(process, process.SegmentCount);

        foreach (var (index, segment) in process.Segments)
        {
            if (segment.IsComplete)
                continue;

            segment.IsComplete = index < process.SegmentCount - 1;
            ReadSegment(segment, process);
        }
    }

    public void Dispose()
    {
        foreach (var process in _processes.Values)
        {
            foreach (var segment in process.Segments.Values)
                segment.Held?.Dispose();
        }
    }

    private static bool TryReadHeader(ReadOnlySpan<byte> bytes, RecordedProcess process, out ChunkHeader header) =>
        MemoryMarshal.TryRead(bytes, out header)
        && header is { Marker: ChunkHeader.Magic, Number: >= 0 and < MaxChunkNumber, Length: >= ChunkHeader.Size }
        && header.Process == process.Number;

    private RecordedProcess? ProcessOf(string path, out int index)
    {
        var parts = Path.GetFileNameWithoutExtension(path).Split('-');
        index = 0;
        if (!int.TryParse(parts[0], CultureInfo.InvariantCulture, out var number)
            || (parts.Length > 1 && !int.TryParse(parts[1], CultureInfo.InvariantCulture, out index)))
            return null;

        // The lock comes first, and alone it may not be held yet.
        if (!_processes.TryGetValue(number, out var process) && Path.GetExtension(path) != RecordingFiles.LockExtension)
            _processes.Add(number, process = new RecordedProcess(folder, number));
        return process;
    }

    private void Notice(string path)
    {
        if (ProcessOf(path, out var index) is not { IsReadToEnd: false } process)
            return;

        var extension = Path.GetExtension(path);
        if (extension == RecordingFiles.BufferExtension)
            ReadBuffer(path, process);
        else if (extension == RecordingFiles.SegmentExtension)
            AddSegment(process, index);
    }

    private void AddSegment(RecordedProcess process, int index)
    {
        process.SegmentCount = Math.Max(process.SegmentCount, index + 1);
        if (process.Segments.ContainsKey(index))
            return;

        var segment = new Segment(process.PathOf(index, RecordingFiles.SegmentExtension));
        process.Segments.Add(index, segment);
        if (_segmentsToHold == 0)
            return;

        segment.Held = FileBytes.TryOpen(segment.Path);
        _segmentsToHold--;
    }

    private void ReadBuffer(string path, RecordedProcess process)
    {
        if (!TryReadHeader(FileBytes.ReadFrom(path, 0, ChunkHeader.Size, []).Span, process, out var header))
            return;

        // A count of left-out calls changes without the length.
        var known = store.Find(header.Number);
        if (known is { Segment: not null } || (known?.Length == header.Length && !known.HasCounts && !process.HasEnded))
            return;

        var bytes = FileBytes.ReadFrom(path, 0, Math.Min(header.Length, ChunkHeader.BufferSize), []);
        var isSame = TryReadHeader(FileBytes.ReadFrom(path, 0, ChunkHeader.Size, []).Span, process, out var later)
            && later.Number == header.Number;
        if (isSame && bytes.Length >= ChunkHeader.Size)
            store.AddFromBuffer(header, process, bytes.ToArray());
    }

    // What is no whole chunk is damaged, or is still being written if nothing follows it.
    private void ReadSegment(Segment segment, RecordedProcess process)
    {
        if (_segmentBytes.Length == 0)
            _segmentBytes = GC.AllocateUninitializedArray<byte>(UsualSegmentSize);

        var start = segment.Length;
        var added = segment.ReadFrom(start, int.MaxValue, _segmentBytes).Span;
        var marker = BitConverter.GetBytes(ChunkHeader.Magic);
        for (var at = 0; added[at..].IndexOf(marker) is >= 0 and var skipped;)
        {
            at += skipped;
            var rest = added[at..];
            if (!TryReadHeader(rest, process, out var header) || header.Length > rest.Length
                || Checksum.Of(rest[ChunkHeader.CheckedFrom..header.Length]) != header.Checksum)
            {
                at++;
                continue;
            }

            store.AddFromSegment(header, process, segment, start + at);
            at += header.Length;
            segment.Length = start + at;
        }
    }
}

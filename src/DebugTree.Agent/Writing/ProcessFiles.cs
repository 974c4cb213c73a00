using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using DebugTree.Run;
using DebugTree.Threading;

namespace DebugTree.Agent;

/// <summary>
/// This process's part of the recording. When it cannot write, it stops the recording and never throws. What is written
/// until then stays readable.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "Its files stay open until the process ends.")]
internal sealed unsafe class ProcessFiles
{
    private const int MaxSegmentSize = 1 << 20;
    private const int WaitForRoomMs = 5;

    private readonly string _folder;
    private readonly MappedFile _control;
    private readonly FileStream _table;
    private readonly long _maxFileSize = FileSizeLimit();
    private readonly long _segmentSize;
    private readonly List<ThreadBuffer> _buffers = [];
    private FileStream? _segment;
    private int _segmentCount;

    public ProcessFiles(string folder)
    {
        _folder = folder;
        Settings = RecordingSettings.Read(folder);
        _segmentSize = Math.Min(Math.Min(Settings.MaxBytes / 16, MaxSegmentSize), _maxFileSize);

        _control = MappedFile.Open(PathOf(RecordingFiles.Control));
        Number = Interlocked.Increment(ref Control.ProcessCount);
        Lock = RecordingFiles.Lock(PathOf(RecordingFiles.Name(Number, RecordingFiles.LockExtension)));
        _table = RecordingFiles.Create(PathOf(RecordingFiles.Name(Number, RecordingFiles.TableExtension)));
    }

    public RecordingSettings Settings { get; }

    public int Number { get; }

    public bool IsStopped { get; private set; }

    /// <summary>Tells readers that the process is running.</summary>
    public FileStream Lock { get; }

    private ref ControlBlock Control => ref *(ControlBlock*)_control.Start;

    public int TakeChunkNumber() => Interlocked.Increment(ref Control.ChunkCount) - 1;

    /// <summary>A buffer for the calling thread: that of a thread which has ended, or a new one.</summary>
    /// <returns>Null if the recording has stopped.</returns>
    public ThreadBuffer? TakeBuffer()
    {
        using var _ = new UninterruptibleLock(_buffers);
        try
        {
            var buffer = _buffers.Find(static each => !each.Owner.IsAlive) ?? AddBuffer();
            buffer?.StartForCurrentThread();
            return IsStopped ? null : buffer;
        }
        catch (Exception error) when (IsWriteError(error))
        {
            Stop(StopReason.CannotWrite);
            return null;
        }
    }

    public void AppendToTable(ReadOnlySpan<byte> entry, bool countsTowardsSize)
    {
        using var _ = new UninterruptibleLock(_buffers);
        try
        {
            Append(_table, entry, countsTowardsSize);
        }
        catch (Exception error) when (IsWriteError(error))
        {
            Stop(StopReason.CannotWrite);
        }
    }

    public void AppendChunk(ReadOnlySpan<byte> chunk)
    {
        using var _ = new UninterruptibleLock(_buffers);
        try
        {
            if (!WaitForRoom())
                return;

            if (_segment is null || _segment.Position + chunk.Length > _segmentSize)
                StartSegment();
            Append(_segment, chunk);
        }
        catch (Exception error) when (IsWriteError(error))
        {
            Stop(StopReason.CannotWrite);
        }
    }

    private static bool IsWriteError(Exception error) =>
        error is IOException or UnauthorizedAccessException or OutOfMemoryException;

    // A write past ulimit -f would kill the process.
    private static long FileSizeLimit()
    {
        const int FileSizeResource = 1;
        var limits = stackalloc nuint[2];
        var isKnown = !OperatingSystem.IsWindows() && getrlimit(FileSizeResource, limits) == 0;
        return isKnown ? (long)Math.Min(limits[0], long.MaxValue) : long.MaxValue;
    }

    [DllImport("libc")]
    private static extern int getrlimit(int resource, nuint* limits);

    private string PathOf(string name) => Path.Combine(_folder, name);

    private ThreadBuffer? AddBuffer()
    {
        if (!WaitForRoom())
            return null;

        CheckFileSize(ChunkHeader.BufferSize);
        var path = PathOf(RecordingFiles.Name(Number, _buffers.Count, RecordingFiles.BufferExtension));
        var buffer = new ThreadBuffer(this, MappedFile.Create(path, ChunkHeader.BufferSize));
        Interlocked.Add(ref Control.Bytes, ChunkHeader.BufferSize);
        _buffers.Add(buffer);
        return buffer;
    }

    [MemberNotNull(nameof(_segment))]
    private void StartSegment()
    {
        _segment?.Dispose();
        var name = RecordingFiles.Name(Number, _segmentCount++, RecordingFiles.SegmentExtension);
        _segment = RecordingFiles.Create(PathOf(name));
    }

    private void Append(FileStream file, ReadOnlySpan<byte> bytes, bool countsTowardsSize = true)
    {
        if (IsStopped)
            return;

        CheckFileSize(file.Position + bytes.Length);
        file.Write(bytes);
        Interlocked.Add(ref Control.Bytes, countsTowardsSize ? bytes.Length : 0);
    }

    private void CheckFileSize(long size)
    {
        if (size > _maxFileSize)
            throw new IOException("The file would be larger than ulimit -f allows.");
    }

    /// <summary>Past <c>--max-size</c>, waits for the command to delete old segments.</summary>
    /// <returns>False if the recording has stopped.</returns>
    private bool WaitForRoom()
    {
        while (!IsStopped)
        {
            if (Control.StopReason != StopReason.None)
                Stop(Control.StopReason);
            else if (Interlocked.Read(ref Control.Bytes) + ChunkHeader.BufferSize <= Settings.MaxBytes)
                return true;
            else if (RecordingFiles.IsLocked(PathOf(RecordingFiles.CommandLock)))
                OfferSegmentAndWait();
            else
                Stop(StopReason.TooLarge);
        }

        return false;
    }

    // A segment can give way only once it has a successor, and the newest ones of many processes may fill the size.
    private void OfferSegmentAndWait()
    {
        if (_segment is { Position: > 0 })
            StartSegment();
        Uninterrupted.Run(static () => Thread.Sleep(WaitForRoomMs));
    }

    // No thread may go on, or its calls would end with some of their callees missing.
    private void Stop(StopReason reason)
    {
        if (Control.StopReason == StopReason.None)
            Control.StopReason = reason;
        IsStopped = true;
        foreach (var buffer in _buffers)
            buffer.Refuse();
    }
}

using System.Diagnostics;
using DebugTree.Analysis;
using DebugTree.Run;

namespace DebugTree.Cli;

/// <summary>
/// Reads a recording while it is made: gives the output each tree as it ends, and keeps the size in bounds.
/// </summary>
internal sealed class RunReader : IDisposable
{
    private const int PollMs = 100;
    private const int BusyPollMs = 10;

    // How long a process gets to end after the command has, or to offer its newest segment when there is no room.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    private static readonly TimeSpan QuietAfter = TimeSpan.FromMilliseconds(
        int.TryParse(Environment.GetEnvironmentVariable("DEBUGTREE_RUN_QUIET_MS"), out var forTests) ? forTests : 5000);

    private readonly RecordingFolder _folder;
    private readonly RunOutput? _output;
    private readonly Warnings _warnings;
    private readonly RecordingReader _recording;
    private readonly Stopwatch _stuck = new();

    public RunReader(RecordingFolder folder, RunOutput? output, Warnings warnings)
    {
        _folder = folder;
        _output = output;
        _warnings = warnings;
        _recording = new RecordingReader(folder.Path, warnings.Write);
        _recording.LimitAsListed();
        _recording.Decoder.WithValues = output?.ShowsValues == true;
    }

    public int EndedCount => _recording.Processes.Count(static process => process.HasEnded);

    /// <summary>Whether it may have pushed the recordings past their budget.</summary>
    public bool IsLarge => _recording.Bytes > 16 << 20;

    public bool WasStopped => _recording.WasStopped;

    private long MaxBytes => _recording.Settings.MaxBytes;

    private bool IsNearlyFull => _recording.Bytes > MaxBytes / 10 * 8;

    public void ReadUntilExit(Process command)
    {
        while (!command.WaitForExit(IsNearlyFull ? BusyPollMs : PollMs))
            Poll();
    }

    /// <param name="startedCount">How many processes were told to record.</param>
    public void Finish(int startedCount, bool wasSignalled)
    {
        if (wasSignalled)
            _folder.Control.WasSignalled = true;
        for (var since = Stopwatch.StartNew(); since.Elapsed < Grace && _recording.CountEnded() < startedCount;)
        {
            Thread.Sleep(BusyPollMs);
            Poll();
        }

        foreach (var tree in _recording.ReadRest(isLive: true))
            _output?.Add(tree);
        _recording.WarnOfLosses();
        foreach (var process in _recording.Processes)
        {
            if (!process.HasEnded)
                WarnOfSurvivor(process);
        }

        if (!_folder.IsTemporary)
            _recording.SealBuffers();
    }

    public void Dispose() => _recording.Dispose();

    // Windows soon gives an ended process's id to another.
    private static bool IsSurelyRunning(int id) => !OperatingSystem.IsWindows() && Processes.IsRunning(id);

    private void Poll()
    {
        // No tree may wait while room is made, or it could give way before it is listed.
        var needsRoom = IsNearlyFull;
        foreach (var tree in _recording.ReadFinished(IsSurelyRunning, waits: !needsRoom))
            _output?.Add(tree);

        // The size that was read is out of date once buffers have gone.
        var freed = _recording.SealBuffers();
        if (freed != 0)
            Interlocked.Add(ref _folder.Control.Bytes, -freed);
        else if (needsRoom && IsNearlyFull)
            MakeRoom();
        if (_output is not { ShowsUnfinished: true })
            return;

        foreach (var tree in _recording.ReadQuiet(QuietAfter))
        {
            if (_output.AddUnfinished(tree))
                tree.MarkShown();
        }
    }

    // The program waits for room meanwhile, so it must be told if there will be none.
    private void MakeRoom()
    {
        var bytes = _recording.Bytes;
        var freed = _recording.Free(bytes - (MaxBytes / 10 * 7));
        Interlocked.Add(ref _folder.Control.Bytes, -freed);
        if (freed > 0 || bytes + ChunkHeader.BufferSize <= MaxBytes)
            _stuck.Reset();
        else if (_stuck.Elapsed > Grace)
            _folder.Control.StopReason = StopReason.TooLarge;
        else
            _stuck.Start();
    }

    private void WarnOfSurvivor(RecordedProcess process)
    {
        var later = _folder.IsTemporary ? "is not recorded" : "is only in the recording: see debugtree --last";
        _warnings.Write($"{process.Name} ({process.Id}) has outlived the command. What it does from now on {later}.");
    }
}

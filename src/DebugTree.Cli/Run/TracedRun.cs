using System.Diagnostics;
using System.Runtime.InteropServices;
using DebugTree.Run;

namespace DebugTree.Cli;

/// <summary>One run: starts the command, serves its processes until it ends, and reports what was not traced.</summary>
internal sealed class TracedRun
{
    private const string NoCalls = "No call was recorded: no traced method ran.";

    private const string UnseenFailure =
        "The command has failed, but no tree passes the filters. "
        + "A timeout, or a test runner's own check, leaves no mark in a tree.";

    // SIGXFSZ has this number on Linux and on macOS.
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    private readonly RunOptions _options;
    private readonly RunOutput _output;
    private readonly Warnings _warnings = new();
    private readonly ProgramPreparer _preparer;

    // Made while the program's runtime starts.
    private readonly Lazy<RecordingFolder?> _recording;
    private bool _hasSeenAllEnd;
    private bool _hasLostTheRest;

    public TracedRun(RunOptions options, RunOutput output)
    {
        _options = options;
        _output = output;
        var cache = new Lazy<(string Path, bool IsTemporary)>(() => CacheFolder.Find(_warnings));
        _recording = new(() => RecordingFolder.Create(options, cache.Value, _warnings));
        _preparer = new ProgramPreparer(options, cache, _recording, _warnings);
    }

    /// <returns>The command's exit status.</returns>
    public int Execute()
    {
        using var server = new PipeServer(_preparer, _warnings);
        using var process = CommandLauncher.Start(_options.Command, server.PipeName, out var status);
        if (process is null)
            return status;

        // Past ulimit -f, a write then fails, and no longer ends this process.
        using var fileLimit = OperatingSystem.IsWindows()
            ? null
            : PosixSignalRegistration.Create(FileTooLarge, static signal => signal.Cancel = true);
        using (var signals = new SignalRelay(process.Id))
        {
            _output.Start();
            using var recording = _recording.Value;
            if (recording is not null)
                TryRead(recording, process, signals);
            process.WaitForExit();
            server.Close();
        }

        _output.Finish();
        if (!_preparer.WasHookLoaded)
            _warnings.Write(NothingTracedReason.Explain(process.StartInfo.FileName, _options.Command));
        if (_preparer.RestartCount > 0 && WhyNothingShows(process.ExitCode) is { } reason)
            _warnings.Write(reason);
        _preparer.Finish(isInUse: !_hasSeenAllEnd);
        return process.ExitCode;
    }

    // Unhandled, an error would end the command and orphan the program.
    private void TryRead(RecordingFolder recording, Process process, SignalRelay signals)
    {
        try
        {
            recording.PruneOthers();
            using var reader = new RunReader(recording, _output, _warnings);
            reader.ReadUntilExit(process);
            reader.Finish(_preparer.RestartCount, signals.HasReceivedSignal);
            _hasSeenAllEnd = reader.EndedCount >= _preparer.RestartCount;
            _hasLostTheRest = reader.WasStopped;
            if (reader.IsLarge)
                recording.PruneOthers();
        }
        catch (Exception error)
        {
            _warnings.Write($"The recording can no longer be read: {error.Message}");
            _hasLostTheRest = true;
            recording.Unlock();
        }
    }

    private string? WhyNothingShows(int status)
    {
        // The loss has been told, and what the program did after it is not known.
        if (_hasLostTheRest)
            return null;
        if (_output.TreeCount == 0)
            return NoCalls;
        if (status != 0 && !_output.HasShown)
            return UnseenFailure;
        return null;
    }
}

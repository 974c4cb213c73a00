using System.Diagnostics;
using System.Runtime.InteropServices;
using DebugTree.Run;

namespace DebugTree.Cli;

/// <summary>One run: starts the command, serves its processes until it ends, and reports what was not traced.</summary>
internal sealed class TracedRun : IDisposable
{
    private const string NoCalls = "No call was recorded: no traced method ran.";

    private const string UnseenFailure =
        "The command has failed, but no tree passes the filters. "
        + "A timeout, or a test runner's own check, leaves no mark in a tree.";

    // SIGXFSZ has this number on Linux and on macOS.
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    private readonly RunOptions _options;
    private readonly RunOutput? _output;
    private readonly Warnings _warnings = new();
    private readonly Lazy<(string Path, bool IsTemporary)> _cache;
    private readonly List<ProgramPreparer> _preparers = [];

    // Made while the program's runtime starts.
    private readonly Lazy<RecordingFolder?> _recording;
    private RunReader? _reader;
    private bool _hasSeenAllEnd;
    private bool _hasLostTheRest;

    /// <param name="output">Null if the trees are only recorded.</param>
    public TracedRun(RunOptions options, RunOutput? output)
    {
        _options = options;
        _output = output;
        _cache = new(() => CacheFolder.Find(_warnings));
        _recording = new(() => RecordingFolder.Create(options, _cache.Value, _warnings));
    }

    /// <summary>The recording's folder, until this is disposed; null if there is none.</summary>
    public string? Recording => _recording.IsValueCreated ? _recording.Value?.Path : null;

    /// <summary>Whether the recording outlasts the command.</summary>
    public bool KeepsRecording => _recording is { IsValueCreated: true, Value.IsTemporary: false };

    /// <summary>The programs that have recorded.</summary>
    public IEnumerable<ProgramInfo> Programs => _preparers.SelectMany(static preparer => preparer.Programs);

    public bool WasSignalled { get; private set; }

    private int RestartCount => _preparers.Sum(static preparer => preparer.RestartCount);

    /// <returns>The command's exit status.</returns>
    public int Execute() => Execute(_options);

    /// <summary>Runs one more command into the same recording.</summary>
    /// <returns>Its exit status.</returns>
    public int Execute(RunOptions options)
    {
        var preparer = new ProgramPreparer(options, _cache, _recording, _warnings);
        using var server = new PipeServer(preparer, _warnings);
        using var process = CommandLauncher.Start(options, server.PipeName, out var status);
        if (process is null)
            return status;

        // Past ulimit -f, a write then fails, and no longer ends this process.
        _preparers.Add(preparer);
        using var fileLimit = OperatingSystem.IsWindows()
            ? null
            : PosixSignalRegistration.Create(FileTooLarge, static signal => signal.Cancel = true);
        using (new OutputRelay(process))
        using (var signals = new SignalRelay(process.Id))
        {
            _output?.Start();
            if (_recording.Value is { } recording && !_hasLostTheRest)
                TryRead(recording, process, signals);
            process.WaitForExit();
            server.Close();
            WasSignalled |= signals.HasReceivedSignal;
        }

        if (options is { Covers: true, OnlyTests: null } && process.ExitCode == 0 && !_hasLostTheRest)
            _recording.Value?.Control.HasSucceeded = true;
        _output?.Finish();
        if (!preparer.WasHookLoaded)
            _warnings.Write(NothingTracedReason.Explain(process.StartInfo.FileName, options.Command));
        if (preparer.RestartCount > 0 && WhyNothingShows(process.ExitCode) is { } reason)
            _warnings.Write(reason);
        preparer.Finish(isInUse: !_hasSeenAllEnd);
        return process.ExitCode;
    }

    public void Dispose()
    {
        _reader?.Dispose();
        if (_recording.IsValueCreated)
            _recording.Value?.Dispose();
    }

    // Unhandled, an error would end the command and orphan the program.
    private void TryRead(RecordingFolder recording, Process process, SignalRelay signals)
    {
        try
        {
            recording.PruneOthers();
            _reader ??= new RunReader(recording, _output, _warnings);
            _reader.ReadUntilExit(process);
            _reader.Finish(RestartCount, signals.HasReceivedSignal);
            _hasSeenAllEnd = _reader.EndedCount >= RestartCount;
            _hasLostTheRest = _reader.WasStopped;
            if (_reader.IsLarge)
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
        if (_hasLostTheRest || _output is null)
            return null;
        if (_output.TreeCount == 0)
            return NoCalls;
        if (status != 0 && !_output.HasShown)
            return UnseenFailure;
        return null;
    }
}

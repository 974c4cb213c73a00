using System.Runtime.CompilerServices;
using DebugTree.Analysis;
using DebugTree.Run;
using DebugTree.Values;

namespace DebugTree.Cli;

/// <summary>
/// The command's side of a recording that is being made: its folder, its lock and its shared numbers.
/// </summary>
internal sealed unsafe class RecordingFolder : IDisposable
{
    private readonly RecordingCache _cache;
    private readonly FileStream _lock;
    private readonly bool _isTemporary;
    private MappedFile? _control;

    private RecordingFolder(RunOptions options, (string Path, bool IsTemporary) cache)
    {
        _cache = new RecordingCache(cache.Path);
        _isTemporary = cache.IsTemporary || !options.Masks;
        Path = _cache.CreateFolder(DateTime.UtcNow);
        _lock = RecordingFiles.Lock(PathOf(RecordingFiles.CommandLock));
        using (var control = RecordingFiles.Create(PathOf(RecordingFiles.Control)))
            control.Write(new byte[Unsafe.SizeOf<ControlBlock>()]);
        SettingsOf(options).Write(Path);
    }

    public string Path { get; }

    /// <summary>Whether it is deleted when the command ends.</summary>
    public bool IsTemporary => _isTemporary;

    /// <summary>Most runs never need it.</summary>
    public ref ControlBlock Control
    {
        get
        {
            _control ??= MappedFile.Open(PathOf(RecordingFiles.Control));
            return ref *(ControlBlock*)_control.Start;
        }
    }

    /// <returns>Null if there can be none, which is told.</returns>
    public static RecordingFolder? Create(RunOptions options, (string Path, bool IsTemporary) cache, Warnings warnings)
    {
        try
        {
            return new RecordingFolder(options, cache);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            warnings.Write($"Nothing is recorded: {error.Message.TrimEnd('.')}. DEBUGTREE_CACHE names another folder.");
            return null;
        }
    }

    public void PruneOthers() => _cache.Prune(DateTime.UtcNow);

    /// <summary>Tells the program that nobody will make room for it.</summary>
    public void Unlock() => _lock.Dispose();

    public void Dispose()
    {
        if (_isTemporary && Directory.Exists(Path))
            Control.StopReason = StopReason.Deleted;
        _control?.Dispose();
        _lock.Dispose();
        if (_isTemporary)
            RecordingCache.TryDelete(Path, evenIfInUse: true);
    }

    private static RecordingSettings SettingsOf(RunOptions options) => new()
    {
        WorkingFolder = Environment.CurrentDirectory,
        Command = MaskedCommand(options),
        ClockOffset = DateTime.UtcNow.Ticks - RecordingClock.Now(),
        MaxRecordedCalls = options.MaxRecordedCalls,
        MaxListedCalls = options.MaxListedCalls,
        MaxRecordedCallsOfTest = options.MaxRecordedCallsOfTest,
        MaxBytes = options.MaxBytes,
        NeedsStart = options.StartAt is not null,
        Covers = options.Covers,
        Masks = options.Masks,
        MaskedNames = options.MaskedNames,
    };

    private static string MaskedCommand(RunOptions options)
    {
        foreach (var name in options.MaskedNames)
            Masking.AddName(name);

        var words = options.Command.Select(static word => word.Any(char.IsWhiteSpace) ? $"\"{word}\"" : word);
        return TextMasking.Mask(string.Join(' ', words));
    }

    private string PathOf(string file) => System.IO.Path.Combine(Path, file);
}

using System.Globalization;
using System.Runtime.InteropServices;
using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>
/// Reads what <c>debugtree run</c> has recorded, afterwards or while it runs. Trees come in the order in which they
/// ended, and each can be walked until the next is asked for.
/// </summary>
internal sealed class RecordingReader : IDisposable
{
    private const long Linger = 150 * TimeSpan.TicksPerMillisecond;

    private static readonly TreeNode ProcessStopped = new("(the process was stopped here)") { IsFailed = true };
    private static readonly TreeNode RecordingStopped = new("(the recording was stopped here)") { DroppedCount = 1 };

    private readonly Action<string> _warn;
    private readonly ChunkStore _store = new();
    private readonly ChunkFinder _finder;
    private readonly TreeScanner _scanner;
    private readonly Gaps _gaps;
    private ControlBlock _control;
    private long _now;

    // While another command is at work on it, the counts of its chunks are from different moments.
    private bool _isBeingMade;

    /// <exception cref="InvalidDataException">Its settings are damaged, or it is of another version.</exception>
    public RecordingReader(string folder, Action<string> warn)
    {
        Folder = folder;
        Settings = RecordingSettings.Read(folder);
        _warn = warn;
        _gaps = new Gaps(folder);
        _finder = new ChunkFinder(folder, _store, warn);
        _scanner = new TreeScanner(_store, _gaps, Linker);
        Decoder = new NodeDecoder(_store, Settings.ClockOffset);
        Loader = new TreeLoader(_store, Decoder);
    }

    public string Folder { get; }

    public RecordingSettings Settings { get; }

    /// <summary>How often each method is listed in a tree; 0 for as often as it was recorded.</summary>
    public int MaxCalls { get; private set; }

    /// <summary>Whether calls with nothing to tell are left out, and repeated arguments are shortened.</summary>
    public bool IsListing { get; private set; }

    public IReadOnlyCollection<RecordedProcess> Processes => _finder.Processes;

    /// <summary>As it was when the files were last looked at.</summary>
    public long Bytes => _control.Bytes;

    public bool IsDamaged => _scanner.IsDamaged;

    /// <summary>Whether it ended before its program did.</summary>
    public bool WasStopped => _control.StopReason != StopReason.None;

    /// <inheritdoc cref="ControlBlock.HasSucceeded"/>
    public bool HasSucceeded => _control.HasSucceeded;

    public NodeDecoder Decoder { get; }

    public TreeLoader Loader { get; }

    public TreeLinker Linker { get; } = new();

    /// <summary>Loaders for the trees that are walked while the tree above them is loaded.</summary>
    public Stack<TreeLoader> SpareLoaders { get; } = [];

    public ChunkStore Chunks => _store;

    public static bool IsIn(string folder) =>
        File.Exists(Path.Combine(folder, RecordingFiles.Settings))
        && File.Exists(Path.Combine(folder, RecordingFiles.CommandLock));

    /// <summary>Gives only what the run's own listing does.</summary>
    public void LimitAsListed()
    {
        IsListing = true;
        MaxCalls = Settings.MaxListedCalls == Settings.MaxRecordedCalls ? 0 : Settings.MaxListedCalls;
    }

    /// <summary>All that is recorded so far. What is damaged or missing is told after the last tree.</summary>
    public IEnumerable<IWalkable> ReadAll()
    {
        _isBeingMade = RecordingFiles.IsLocked(Path.Combine(Folder, RecordingFiles.CommandLock));
        _finder.HoldSegments();
        _gaps.Read();
        if (_gaps.RootCount > 0)
        {
            var label = string.Create(CultureInfo.InvariantCulture, $"({_gaps.RootCount:N0} older trees dropped)");
            yield return new InMemoryTree(new TreeNode(label) { DroppedCount = _gaps.RootCount });
        }

        foreach (var tree in ReadRest(isLive: false))
            yield return tree;
        foreach (var process in Processes.Where(static process => !process.HasEnded))
            _warn($"{process.Name} ({process.Id}) is still running, so its trees are shown as far as they have got.");
        WarnOfLosses();
    }

    /// <summary>The trees that have ended since the last call, and those of the processes that have.</summary>
    /// <param name="isRunning">Tells a process that is surely running, by its id, quicker than its lock does.</param>
    /// <param name="waits">Whether a tree waits a moment for work that it has started.</param>
    public IEnumerable<RecordedTree> ReadFinished(Func<int, bool> isRunning, bool waits)
    {
        foreach (var process in Processes.Where(static process => process is { HasEnded: false, Id: > 0 }))
            process.HasEnded = !isRunning(process.Id) && !process.IsLocked;
        Refresh();

        var linger = waits ? Linger : 0;
        foreach (var tree in ScanGrown(linger))
            yield return tree;
        foreach (var tree in _scanner.Trees.Where(static tree => tree.Process.IsReadToEnd))
            _scanner.CutShort(tree);
        while (Take(_now, linger, isLive: true) is { } tree)
            yield return tree;
        if (waits)
            yield break;

        Linker.ReleaseAll();
        while (Linker.Take() is { } tree)
            yield return tree;
    }

    /// <summary>
    /// The open trees that may be hanging, each once for a silence. Call it after <see cref="ReadFinished"/>.
    /// </summary>
    public IEnumerable<RecordedTree> ReadQuiet(TimeSpan silence)
    {
        var quiet = _scanner.Trees
            .Where(tree => _now - tree.LastTime > silence.Ticks && tree.QuietSince != tree.LastTime);
        foreach (var tree in quiet.OrderBy(static tree => tree.Id).ToList())
        {
            tree.QuietSince = tree.LastTime;
            if (!tree.IsQueued && IsWorthShowing(tree))
                yield return new RecordedTree(this, tree, stop: null, _now) { Linked = Linker.LinkedTo(tree) };
        }
    }

    /// <summary>All the trees that have not been given, finished or not.</summary>
    /// <param name="isLive">Whether the run has only just ended, so that open nodes have lasted until now.</param>
    public IEnumerable<RecordedTree> ReadRest(bool isLive)
    {
        var endedCount = CountEnded();
        Refresh();
        if (endedCount == Processes.Count)
        {
            _now = isLive ? _now : long.MaxValue - 1;
            _scanner.IsDamaged |= !_isBeingMade && _store.All.Count + _gaps.ChunkCount != _control.ChunkCount;
        }

        foreach (var tree in ScanGrown(linger: long.MaxValue))
            yield return tree;
        foreach (var tree in _scanner.Trees)
            _scanner.CutShort(tree);
        while (Take(long.MaxValue, 0, isLive) is { } tree)
            yield return tree;
    }

    /// <summary>How many processes have recorded and ended.</summary>
    public int CountEnded()
    {
        _finder.FindProcesses();
        var count = 0;
        foreach (var process in Processes)
        {
            process.HasEnded = process.HasEnded || !process.IsLocked;
            count += process.HasEnded ? 1 : 0;
        }

        return count;
    }

    /// <inheritdoc cref="SizeLimit.Free"/>
    public long Free(long bytes) => new SizeLimit(_finder, _store, _scanner, _gaps).Free(bytes);

    /// <summary>Moves ended processes' last chunks into segments, which have checksums and take less room.</summary>
    /// <returns>By how many bytes the recording has shrunk.</returns>
    public long SealBuffers() => BufferSealer.Seal(_finder, _store);

    public void WarnOfLosses()
    {
        if (_gaps.ChunkCount > 0)
            _warn(LossNotices.OfGaps(_gaps, Settings.MaxBytes));
        if (WasStopped)
            _warn(LossNotices.OfStop(_control.StopReason, Settings.MaxBytes));
        if (IsDamaged || Decoder.HasMetDamage || Processes.Any(static process => process.HasLostNames))
            _warn(LossNotices.Damaged);
    }

    public void Dispose()
    {
        Loader.Dispose();
        while (SpareLoaders.TryPop(out var loader))
            loader.Dispose();
        _finder.Dispose();
    }

    private void Refresh()
    {
        _now = RecordingClock.Now();
        var control = FileBytes.ReadFrom(Path.Combine(Folder, RecordingFiles.Control), 0).Span;
        _scanner.IsDamaged |= !MemoryMarshal.TryRead(control, out _control) || !Enum.IsDefined(_control.StopReason);
        _finder.Refresh();
    }

    // Chunks are numbered as they start, so all that is earlier than the next one's start has been scanned.
    private IEnumerable<RecordedTree> ScanGrown(long linger)
    {
        var grown = _store.Grown.ToArray();
        _store.Grown.Clear();
        Array.Sort(grown, static (a, b) => a.Number.CompareTo(b.Number));
        for (var i = 0; i < grown.Length; i++)
        {
            _scanner.Scan(grown[i]);
            if (i == grown.Length - 1)
                break;

            var scannedUntil = Math.Min(_now, grown[i + 1].Start.Time);
            while (Take(scannedUntil, linger, isLive: false) is { } tree)
                yield return tree;
        }
    }

    private RecordedTree? Take(long scannedUntil, long linger, bool isLive)
    {
        var ready = Linker.Take();
        while (ready is null && _scanner.Take(scannedUntil, linger) is { } tree)
        {
            var now = isLive || !tree.Process.HasEnded ? _now : tree.Process.LastTime;
            if (IsWorthShowing(tree))
                Linker.AddFinished(new RecordedTree(this, tree, StopOf(tree), now));
            else
                Linker.Forget(tree);
            ready = Linker.Take();
        }

        return ready;
    }

    // Under --start-at, a test is recorded for its verdict, and says nothing if it passed without getting there.
    private bool IsWorthShowing(ScannedTree tree)
    {
        var isOnlyVerdict = Settings.NeedsStart && tree is { HasChildren: false, RootMethod: { } method }
            && !method.Role.HasFlag(MethodRole.Start);
        var hasPassed = tree is { IsFailed: false, HasRootEnded: true };
        return tree.Ranges.Count > tree.ShownRanges && !(isOnlyVerdict && hasPassed);
    }

    private TreeNode? StopOf(ScannedTree tree)
    {
        if (!tree.IsCutShort || (tree.HasRootEnded && (tree.IsRequest || tree.OpenCount <= 0)))
            return null;
        if (WasStopped)
            return RecordingStopped;

        var process = tree.Process;
        return process.HasEnded && (!process.HasExitedCleanly || _control.WasSignalled) ? ProcessStopped : null;
    }
}

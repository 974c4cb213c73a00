using DebugTree.Diagnostics;
using DebugTree.Files;
using DebugTree.Lifetime;
using DebugTree.Output;
using DebugTree.Recording;
using DebugTree.Rendering;
using DebugTree.Values;

namespace DebugTree;

// Getting the tree out.
public sealed partial class TreeBuilder
{
    private TreeFlusher? _flusher;
    private StackGuard? _stackGuard;

    // The guard of a tree without FlushOnExit.
    private StackGuard? _crashReportGuard;

    /// <summary>How this tree is rendered.</summary>
    public TreeFormat Format { get; } = new();

    /// <summary>Whether this tree has a stream or an exit writer.</summary>
    internal bool HasOutput => _recorder.Observer is not null || _flusher?.HasExitWriter == true || Sink is not null;

    /// <inheritdoc cref="Recorder.Sink"/>
    internal INodeSink? Sink { get => _recorder.Sink; set => _recorder.Sink = value; }

    internal string DebuggerText => DebuggerViews.EndOf(PeekString());

    private TreeFlusher Flusher => _flusher
        ?? LazyInitializer.EnsureInitialized(ref _flusher, () => new TreeFlusher(Store, _recorder, NoteUnhandled))!;

    /// <summary>The top-level nodes recorded so far. Later recording does not change them.</summary>
    public IReadOnlyList<TreeNode> Snapshot() => Flusher.Peek(static forest => forest.Nodes);

    /// <summary>Renders what is recorded. Lines are joined by <c>\n</c>, with none at the end.</summary>
    public string PeekString() => Flusher.Peek(forest => Listing.ToText(forest, Format));

    /// <summary>Renders what is recorded to standard output.</summary>
    public void PeekPrint() => PeekTo(Console.Out);

    /// <summary>Renders what is recorded to a writer. Its errors go to <see cref="TreeDiagnostics"/>.</summary>
    /// <param name="writer">Where to write.</param>
    public void PeekTo(TextWriter writer)
    {
        using var _ = TraceSuppression.Begin();
        Flusher.PeekTo(Require.NotNull(writer), Format);
    }

    /// <summary>Renders what is recorded and removes it, atomically.</summary>
    public string FlushString() => Flusher.Flush(forest => Listing.ToText(forest, Format));

    /// <summary>Renders what is recorded to standard output and removes it, atomically.</summary>
    public void FlushPrint() => FlushTo(Console.Out);

    /// <summary>
    /// Renders what is recorded to a writer and removes it, atomically. What the writer throws goes to
    /// <see cref="TreeDiagnostics"/>, and what it did not take stays recorded.
    /// </summary>
    /// <param name="writer">Where to write.</param>
    public void FlushTo(TextWriter writer)
    {
        using var _ = TraceSuppression.Begin();
        Flusher.FlushTo(Require.NotNull(writer), Format);
    }

    /// <summary>Removes what is recorded. Settings and positions stay.</summary>
    public void Clear() => Flusher.Clear();

    /// <summary>Flushes when the result is disposed, so also when an exception ends its <c>using</c>.</summary>
    /// <param name="writer">Where to write; standard output by default.</param>
    public IDisposable FlushOnDispose(TextWriter? writer = null) =>
        new DisposeAction(() => FlushTo(writer ?? Console.Out));

    /// <summary>Prints when the result is disposed, and keeps what is recorded.</summary>
    /// <param name="writer">Where to write; standard output by default.</param>
    public IDisposable PeekOnDispose(TextWriter? writer = null) =>
        new DisposeAction(() => PeekTo(writer ?? Console.Out));

    /// <summary>
    /// Flushes, with open branches marked, when the process ends or is about to: on return from Main,
    /// <see cref="Environment.Exit"/>, an unhandled exception, Ctrl+C, SIGTERM, and when the stack is nearly spent.
    /// </summary>
    /// <param name="writer">Where to write; standard output by default.</param>
    /// <returns>A registration that need not be kept. Disposing it flushes and unregisters.</returns>
    public IDisposable FlushOnExit(TextWriter? writer = null) => AddExitWriter(writer, isFallback: false);

    /// <summary>Writes each tree as it finishes, and drops it. Streams to one writer are shared.</summary>
    /// <param name="writer">Where to write; standard output by default.</param>
    /// <param name="options">When and what to write.</param>
    /// <returns>The stream. Disposing it writes what is still waiting.</returns>
    /// <exception cref="ArgumentException">The options contradict each other.</exception>
    public IDisposable StreamTo(TextWriter? writer = null, StreamOptions? options = null) =>
        Flusher.Router.Subscribe(new WriterTarget(writer ?? Console.Out, Format), StreamOptions.Checked(options));

    /// <summary>Appends to a file in UTF-8, and creates its folder. Other processes may append too.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">When and what to write.</param>
    /// <returns>The stream. Disposing it writes what is still waiting, and closes the file.</returns>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    public IDisposable StreamToFile(string path, StreamOptions? options = null)
    {
        options = StreamOptions.Checked(options);
        var file = AppendFile.Open(Require.NotNull(path));
        var stream = Flusher.Router.Subscribe(new FileTarget(file, Format, options), options);
        return new DisposeAction(() =>
        {
            stream.Dispose();
            file.Release();
        });
    }

    /// <summary>Calls back with each tree's text, or in live mode each node's, with no final newline.</summary>
    /// <param name="callback">Takes the text. Calls never overlap.</param>
    /// <param name="options">When and what to write.</param>
    /// <returns>The stream. Disposing it writes what is still waiting.</returns>
    public IDisposable StreamToCallback(Action<string> callback, StreamOptions? options = null)
    {
        var router = Flusher.Router;
        var target = new TextCallbackTarget(Require.NotNull(callback), Format);
        return router.Subscribe(target, StreamOptions.Checked(options));
    }

    /// <summary>Streams each finished top-level node to a callback, unrendered.</summary>
    /// <param name="callback">Takes the node. Calls never overlap.</param>
    /// <param name="options">When and what to pass on. The mode must be <see cref="StreamMode.Completed"/>.</param>
    /// <returns>The stream. Disposing it passes on what is still waiting.</returns>
    public IDisposable StreamNodes(Action<TreeNode> callback, StreamOptions? options = null)
    {
        if (options?.Mode == StreamMode.Live)
        {
            throw new ArgumentException(
                "A live stream has no finished nodes to pass on. Use StreamToCallback.", nameof(options));
        }

        var router = Flusher.Router;
        var target = new NodeCallbackTarget(Require.NotNull(callback));
        return router.Subscribe(target, StreamOptions.Checked(options));
    }

    internal void ReportCrashes(string? name)
    {
        CrashReport.Watch(this, name);
        _crashReportGuard = CrashReport.StackGuard;
        _stackGuard = _crashReportGuard;
    }

    /// <summary>Flushes to standard error at exit, unless the program has set up output of its own.</summary>
    internal void PrintAtExitUnlessWritten() => AddExitWriter(writer: null, isFallback: true);

    /// <summary>Has a copy kept of all that a flush or a stream takes, for a test's report.</summary>
    internal void ArchiveTo(Action<IReadOnlyList<TreeNode>> archive) => Flusher.Archive = archive;

    private DisposeAction AddExitWriter(TextWriter? writer, bool isFallback)
    {
        var router = Flusher.Router;
        var exitWriter = new ExitWriter(router, Position, writer, Format, isFallback);
        _stackGuard = new StackGuard(() => ExitHooks.FlushBeforeOverflow(router));
        return new DisposeAction(() =>
        {
            exitWriter.Dispose();
            if (!router.HasExitWriter)
                _stackGuard = _crashReportGuard;
        });
    }
}

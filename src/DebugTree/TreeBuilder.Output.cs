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
    private Outlet? _outlet;
    private StackGuard? _stackGuard;
    private ExceptionWatch? _capture;

    /// <summary>How this tree is rendered.</summary>
    public TreeFormat Format { get; } = new();

    /// <summary>
    /// Whether an exception thrown inside a branch is noted there, once, with no try/catch. A note marks no failure,
    /// since the exception may be handled.
    /// </summary>
    public bool CaptureExceptions
    {
        get => _capture is not null;
        set
        {
            if (value == CaptureExceptions)
                return;

            var watch = value ? new ExceptionWatch(Position, NoteException) : null;
            var earlier = Interlocked.Exchange(ref _capture, watch);
            earlier?.Dispose();
        }
    }

    private Outlet Outlet => _outlet ?? Interlocked.CompareExchange(ref _outlet, new Outlet(_recorder), null) ?? _outlet;

    /// <summary>The top-level nodes recorded so far. Later recording does not change them.</summary>
    public IReadOnlyList<TreeNode> Snapshot() => Outlet.Peek(static forest => forest.Nodes);

    /// <summary>Renders what is recorded. Lines are joined by <c>\n</c>, with none at the end.</summary>
    public string PeekString() => Outlet.Peek(forest => Listing.ToText(forest, Format));

    /// <summary>Renders what is recorded to standard output.</summary>
    public void PeekPrint() => PeekTo(Console.Out);

    /// <summary>Renders what is recorded to a writer. What the writer throws goes to <see cref="TreeDiagnostics"/>.</summary>
    /// <param name="writer">Where to write.</param>
    public void PeekTo(TextWriter writer)
    {
        using var _ = Muting.Begin();
        Outlet.PeekTo(Require.NotNull(writer), Format);
    }

    /// <summary>Renders what is recorded and removes it, atomically.</summary>
    public string FlushString() => Outlet.Flush(forest => Listing.ToText(forest, Format));

    /// <summary>Renders what is recorded to standard output and removes it, atomically.</summary>
    public void FlushPrint() => FlushTo(Console.Out);

    /// <summary>
    /// Renders what is recorded to a writer and removes it, atomically. What the writer throws goes to
    /// <see cref="TreeDiagnostics"/>, and what it did not take stays recorded.
    /// </summary>
    /// <param name="writer">Where to write.</param>
    public void FlushTo(TextWriter writer)
    {
        using var _ = Muting.Begin();
        Outlet.FlushTo(Require.NotNull(writer), Format);
    }

    /// <summary>Removes what is recorded. Settings and positions stay.</summary>
    public void Clear() => Outlet.Clear();

    /// <summary>Flushes when the result is disposed, so also when an exception ends its <c>using</c>.</summary>
    /// <param name="writer">Where to write; standard output by default.</param>
    public IDisposable FlushOnDispose(TextWriter? writer = null) => new Cleanup(() => FlushTo(writer ?? Console.Out));

    /// <summary>Prints when the result is disposed, and keeps what is recorded.</summary>
    /// <param name="writer">Where to write; standard output by default.</param>
    public IDisposable PeekOnDispose(TextWriter? writer = null) => new Cleanup(() => PeekTo(writer ?? Console.Out));

    /// <summary>
    /// Flushes, with open branches marked, when the process ends or is about to: on return from Main,
    /// <see cref="Environment.Exit"/>, an unhandled exception, Ctrl+C, SIGTERM, and when the stack is nearly spent.
    /// </summary>
    /// <param name="writer">Where to write; standard output by default.</param>
    /// <returns>A registration that need not be kept. Disposing it flushes and unregisters.</returns>
    public IDisposable FlushOnExit(TextWriter? writer = null)
    {
        var router = Outlet.Router;
        var exitWriter = new ExitWriter(router, Position, writer, Format, NoteUnhandled);
        _stackGuard = new StackGuard(() => ExitHooks.FlushBeforeOverflow(router));
        return new Cleanup(() =>
        {
            exitWriter.Dispose();
            if (!router.HasExitWriter)
                _stackGuard = null;
        });
    }

    /// <summary>Writes without being asked, and drops what it wrote. Streams to one writer are shared.</summary>
    /// <param name="writer">Where to write; standard output by default.</param>
    /// <param name="options">When and what to write.</param>
    /// <returns>The stream. Disposing it writes what is still waiting.</returns>
    /// <exception cref="ArgumentException">The options contradict each other.</exception>
    public IDisposable StreamTo(TextWriter? writer = null, StreamOptions? options = null) =>
        Outlet.Router.Subscribe(new WriterTarget(writer ?? Console.Out, Format), StreamOptions.Checked(options));

    /// <summary>Streams to a file, in UTF-8, appending, beside any other process that does. Its folder is created.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">When and what to write.</param>
    /// <returns>The stream. Disposing it writes what is still waiting, and closes the file.</returns>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    public IDisposable StreamToFile(string path, StreamOptions? options = null)
    {
        options = StreamOptions.Checked(options);
        var file = AppendFile.Open(Require.NotNull(path));
        var stream = Outlet.Router.Subscribe(new FileTarget(file, Format, options), options);
        return new Cleanup(() =>
        {
            stream.Dispose();
            file.Release();
        });
    }

    /// <summary>Streams text to a callback: a whole tree a call, or in live mode a node a call, with no final newline.</summary>
    /// <param name="callback">Takes the text. Calls never overlap.</param>
    /// <param name="options">When and what to write.</param>
    /// <returns>The stream. Disposing it writes what is still waiting.</returns>
    public IDisposable StreamToCallback(Action<string> callback, StreamOptions? options = null)
    {
        var router = Outlet.Router;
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

        var router = Outlet.Router;
        var target = new NodeCallbackTarget(Require.NotNull(callback));
        return router.Subscribe(target, StreamOptions.Checked(options));
    }

    private void NoteException(Exception exception, Branch branch)
    {
        if (!IsEnabled)
            return;

        var info = ExceptionInfo.From(exception);
        Leaf(branch, $"threw {info.Summary}".AsSpan(), new NodeData { Extras = new Extras { Exception = info } });
    }

    private void NoteUnhandled(Exception exception, Branch? thrownIn)
    {
        if (!IsEnabled)
            return;

        // A captured exception already has its text in that branch, and one that has left a traced call in that call.
        var isNoted = (CaptureExceptions && thrownIn is not null) || _callExceptions?.Contains(exception) == true;
        var info = isNoted ? null : ExceptionInfo.From(exception);
        var label = $"unhandled {info?.Summary ?? "exception"}";
        var failure = new Extras { Exception = info, IsFailed = true };
        Leaf(thrownIn, label.AsSpan(), new NodeData { Extras = failure });
    }
}

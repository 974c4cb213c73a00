using System.Text.RegularExpressions;

namespace DebugTree.Adapters;

/// <summary>A tree that is written to one test's output.</summary>
internal sealed class TestTree : IDisposable
{
    // A report writer can crash on an escape code. Labels never have one, but a test may switch colour on.
    private static readonly Regex Colors = new("\e\\[[0-9;]*m");

    private static readonly AsyncLocal<TestTree?> Latest = new();

    private readonly Action<string> _write;
    private readonly bool _shortensExceptions;
    private readonly IDisposable? _live;
    private IDisposable? _use;
    private int _hasEnded;

    public TestTree(Action<string> write, StreamMode mode, bool shortenExceptions)
    {
        _write = write;
        _shortensExceptions = shortenExceptions;
        if (mode != StreamMode.Live)
            return;

        // Frames only: an exception's first showing has its shortest trace, and a live line cannot be taken back.
        Builder.Format.FoldFrameworkFrames = shortenExceptions;
        _live = Builder.StreamToCallback(Write, new StreamOptions { Mode = mode });
    }

    /// <summary>Whether the calling flow's current tree is a running test's already.</summary>
    public static bool IsCurrent => Latest.Value?.Builder == Tree.Current;

    public TreeBuilder Builder { get; } = new() { CaptureExceptions = true };

    /// <summary>The label of a root under which the finished tree is printed, if any.</summary>
    public string? Heading { get; init; }

    /// <summary>Makes a tree that is current in the calling flow until it ends.</summary>
    public static TestTree Start(Action<string> write, StreamMode mode, bool shortenExceptions)
    {
        var tree = new TestTree(write, mode, shortenExceptions);
        tree._use = Tree.Use(tree.Builder);
        Latest.Value = tree;
        return tree;
    }

    public void Dispose() => End(print: true);

    public void End(bool print)
    {
        _use?.Dispose();
        if (Interlocked.Exchange(ref _hasEnded, 1) != 0)
            return;

        Builder.CaptureExceptions = false;
        _live?.Dispose();
        if (print && Listing() is { Length: > 0 } listing)
            Write(listing);
    }

    private string Listing()
    {
        var roots = Builder.Snapshot();
        if (roots.Count == 0)
            return "";

        // A copy, since the builder's format decides what the test's own assertions see.
        var format = Builder.Format.Clone();
        format.ShowExceptionsOnce |= _shortensExceptions;
        format.FoldFrameworkFrames |= _shortensExceptions;
        return format.Render(Heading is null ? roots : [new TreeNode(Heading, roots)]);
    }

    private void Write(string text)
    {
        try
        {
            _write(Colors.Replace(text, "").Replace("\n", Environment.NewLine));
        }
        catch (InvalidOperationException)
        {
            // The test has ended, by a timeout for one, and its report is closed.
        }
    }
}

using System.Text.RegularExpressions;
using DebugTree.Rendering;

namespace DebugTree.Adapters;

/// <summary>A tree that is written to one test's output.</summary>
internal sealed class TestTree : IDisposable
{
    // A report writer can crash on an escape code. Labels never have one, but a test may switch colour on.
    private static readonly Regex Colors = new("\e\\[[0-9;]*m");

    private static readonly AsyncLocal<TestTree?> Latest = new();

    private readonly Action<string> _write;
    private readonly bool _showsFullExceptions;
    private readonly FlushedTrees _flushed;
    private readonly IDisposable? _live;
    private IDisposable? _use;
    private int _hasEnded;

    public TestTree(Action<string> write, StreamMode mode, bool fullExceptions)
    {
        _write = write;
        _showsFullExceptions = fullExceptions;
        _flushed = new FlushedTrees(Builder);
        if (mode != StreamMode.Live)
        {
            Builder.ArchiveTo(_flushed.Add);
            return;
        }

        // An exception's first showing has its shortest trace, and a live line cannot be taken back.
        Builder.Format.ShowExceptionsOnce = false;
        Builder.Format.FoldFrameworkFrames = !fullExceptions;
        _live = Builder.StreamToCallback(Write, new StreamOptions { Mode = mode });
    }

    /// <summary>Whether the calling flow's current tree is a running test's already.</summary>
    public static bool IsCurrent => Latest.Value?.Builder == Tree.Current;

    public TreeBuilder Builder { get; } = new() { CaptureExceptions = true };

    /// <summary>The label of a root under which the finished tree is printed, if any.</summary>
    public string? Heading { get; init; }

    /// <summary>What its file is named after, if it needs one.</summary>
    public string? TestName { get; init; }

    /// <summary>Makes a tree that is current in the calling flow until it ends.</summary>
    public static TestTree Start(string? testName, Action<string> write, StreamMode mode, bool fullExceptions)
    {
        var tree = new TestTree(write, mode, fullExceptions) { TestName = testName };
        tree._use = Tree.Use(tree.Builder);
        Latest.Value = tree;
        return tree;
    }

    public void Dispose() => End(print: true);

    public void End(bool print, int maxLines = TreeExcerpt.ReportLines)
    {
        _use?.Dispose();
        if (Interlocked.Exchange(ref _hasEnded, 1) != 0)
            return;

        Builder.CaptureExceptions = false;
        _live?.Dispose();
        if (print && Listing(maxLines) is { Length: > 0 } listing)
            Write(listing);
    }

    private string Listing(int maxLines)
    {
        IReadOnlyList<TreeNode> roots = [.. _flushed.ToList(), .. Builder.Snapshot()];
        if (roots.Count == 0)
            return "";
        if (Heading is not null)
            roots = [new TreeNode(Heading, roots)];

        // A copy, since the builder's format decides what the test's own peeks see.
        var format = Builder.Format.Clone();
        format.ShowExceptionsOnce &= !_showsFullExceptions;
        format.FoldFrameworkFrames &= !_showsFullExceptions;

        var excerpt = TreeExcerpt.Of(roots, format, maxLines);
        var listing = format.Render(excerpt);
        return excerpt == roots ? listing : $"{listing}\n{TestTreeFile.Save(TestName, roots)}";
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

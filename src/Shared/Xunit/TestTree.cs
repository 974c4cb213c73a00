using System.Text.RegularExpressions;

namespace DebugTree.Adapters;

/// <summary>One test's tree, current in the flow that makes it until it is disposed.</summary>
internal sealed class TestTree : IDisposable
{
    // A report writer can crash on an escape code. Labels never have one, but a test may switch colour on.
    private static readonly Regex Colors = new("\e\\[[0-9;]*m");

    private static readonly AsyncLocal<TestTree?> Latest = new();

    private readonly TreeBuilder _tree = new() { CaptureExceptions = true };
    private readonly Action<string> _write;
    private readonly IDisposable _use;
    private readonly IDisposable? _live;
    private int _hasEnded;

    public TestTree(Action<string> write, StreamMode mode)
    {
        _write = write;
        _live = mode == StreamMode.Live ? _tree.StreamToCallback(Write, new StreamOptions { Mode = mode }) : null;
        _use = Tree.Use(_tree);
        Latest.Value = this;
    }

    /// <summary>Whether the calling flow's current tree is a running test's already.</summary>
    public static bool IsCurrent => Latest.Value?._tree == Tree.Current;

    public void Dispose() => End(print: true);

    public void End(bool print)
    {
        _use.Dispose();
        if (Interlocked.Exchange(ref _hasEnded, 1) != 0)
            return;

        _tree.CaptureExceptions = false;
        _live?.Dispose();
        if (print && _tree.PeekString() is { Length: > 0 } listing)
            Write(listing);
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

using DebugTree.Model;
using DebugTree.Threading;

namespace DebugTree.Rendering;

/// <summary>The one listing renderer, for a store or for nodes, to a string or to a writer.</summary>
internal static class Listing
{
    public static string ToText(Forest forest, TreeFormat format) => ToText(format, line => Walk(forest, line));

    public static string ToText(TreeFormat format, Action<LineWriter> write)
    {
        using var buffer = new StringBuffer();
        write(new LineWriter(Terminal.Adapt(format, null), buffer));
        return buffer.ToText();
    }

    public static void Write(TextWriter writer, Forest forest, TreeFormat format, ListingProgress? progress = null)
    {
        Write(writer, progress, buffer =>
        {
            var line = new LineWriter(Terminal.Adapt(format, writer), buffer);
            Walk(forest, line, progress);
        });
    }

    public static void Write(TextWriter writer, ListingProgress? progress, Action<TextBuffer> write)
    {
        // Console.Out and other synchronized writers lock on themselves, so nobody's line lands inside a tree.
        using var _ = new UninterruptibleLock(writer);
        using var buffer = new WriterBuffer(writer, progress);
        write(buffer);
        buffer.Flush();
    }

    public static void Walk(Forest forest, LineWriter line, ListingProgress? progress = null)
    {
        // The store is listed as it is, unless the format needs its entries as nodes.
        if (!StoreView.Suits(forest.Reader, line.Format))
        {
            new ListingWalker<NodeView, (IReadOnlyList<TreeNode>, int)>(new(forest.Nodes, line), line).WriteAll();
            return;
        }

        var walker = new ListingWalker<StoreView, (int Index, int Last)>(new(forest.Reader, line.Format), line);
        if (progress is not null)
            Follow(walker, progress);
        walker.WriteAll();
    }

    private static void Follow(ListingWalker<StoreView, (int Index, int Last)> walker, ListingProgress progress) =>
        progress.Walk = () => (walker.Cursor.Index, walker.IsAtException);
}

using DebugTree.Model;
using DebugTree.Recording;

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

    public static bool TryWrite(TextWriter writer, Forest forest, TreeFormat format)
    {
        try
        {
            Write(writer, forest, format);
            return true;
        }
        catch (Exception error)
        {
            Fault.Absorb(error);
            return false;
        }
    }

    public static void Write(TextWriter writer, Forest forest, TreeFormat format, Action? wrotePiece = null) => Write(writer, format, line => Walk(forest, line), wrotePiece);

    public static void Write(TextWriter writer, TreeFormat format, Action<LineWriter> write, Action? wrotePiece = null)
    {
        // Console.Out and other synchronized writers lock on themselves, so nobody's line lands inside a tree.
        lock (writer)
        {
            using var buffer = new WriterBuffer(writer, wrotePiece);
            write(new LineWriter(Terminal.Adapt(format, writer), buffer));
            buffer.Flush();
        }
    }

    private static void Walk(Forest forest, LineWriter line)
    {
        if (forest.Recorded.Store is not null && StoreView.Suits(line.Format))
            Walk<StoreView, (int, int)>(new StoreView(forest.Recorded, line.Format), line);
        else
            Walk<NodeView, (IReadOnlyList<TreeNode>, int)>(new NodeView(forest.Nodes, line), line);
    }

    private static void Walk<TView, TCursor>(TView view, LineWriter line)
        where TView : struct, ITreeView<TCursor>
        where TCursor : struct
    {
        var walker = new Walker<TView, TCursor>(view, line);
        while (walker.WriteNext())
        {
        }
    }
}

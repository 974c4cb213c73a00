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

    public static void Write(TextWriter writer, Forest forest, TreeFormat format) => Write(writer, format, line => Walk(forest, line));

    public static void Write(TextWriter writer, TreeFormat format, Action<LineWriter> write)
    {
        // Console.Out and other synchronized writers lock on themselves, so nobody's line lands inside a tree.
        lock (writer)
        {
            using var buffer = new WriterBuffer(writer);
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
        if (!view.TryGetFirstRoot(out var cursor))
            return;

        // A frame's node is null where a bare label said all there was to say.
        var ancestors = new (TCursor Cursor, TreeNode? Node)[8];
        var depth = 0;
        var place = Place.First;
        while (true)
        {
            var parent = depth > 0 ? ancestors[depth - 1].Node : null;
            if (view.IsLast(cursor) && (parent is null || !NodeLine.HasExceptionLine(parent)))
                place |= Place.Last;

            TreeNode? node = null;
            if (!view.TryGetBareLabel(cursor, out var label) || !line.TryWritePlain(depth, place, label))
                NodeLine.Write(line, node = view.Describe(cursor), depth, place, parent?.Duration);

            if (view.TryGetFirstChild(cursor, depth + 1, out var child))
            {
                if (depth == ancestors.Length)
                    Array.Resize(ref ancestors, 4 * depth);
                ancestors[depth++] = (cursor, node);
                (cursor, place) = (child, Place.First);
                continue;
            }

            for (var exceptionPlace = Place.Only; ; exceptionPlace = Place.Last)
            {
                if (node is not null && NodeLine.HasExceptionLine(node))
                    NodeLine.WriteExceptionLine(line, node, depth + 1, exceptionPlace);
                if (!view.IsLast(cursor))
                    break;
                if (depth == 0)
                    return;
                (cursor, node) = ancestors[--depth];
            }

            (cursor, place) = (view.Next(cursor), Place.Inner);
        }
    }
}

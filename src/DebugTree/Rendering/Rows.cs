namespace DebugTree.Rendering;

/// <summary>A listing as objects, made only as they are asked for.</summary>
internal static class Rows
{
    public static IEnumerable<TreeRow> Of(IReadOnlyList<TreeNode> roots, TreeFormat format)
    {
        using var buffer = new StringBuffer();
        var line = new LineWriter(format, buffer, marksPrefixes: true);
        var walker = new ListingWalker<NodeView, (IReadOnlyList<TreeNode>, int)>(new NodeView(roots, line), line);
        var path = new List<(long Serial, TreeRow.Lineage Lineage)>();
        while (walker.WriteNext())
        {
            // Rows share the lineage of the ancestors that they have in common.
            var known = Math.Min(path.Count, walker.Depth + 1);
            while (known > 0 && path[known - 1].Serial != walker.SerialAt(known - 1))
                known--;
            path.RemoveRange(known, path.Count - known);
            for (var depth = known; depth <= walker.Depth; depth++)
            {
                var parent = depth == 0 ? null : path[depth - 1].Lineage;
                var lineage = new TreeRow.Lineage(parent, walker.NodeAt(depth));
                path.Add((walker.SerialAt(depth), lineage));
            }

            var text = buffer.ToText();
            buffer.Clear();
            foreach (var row in text.Split('\n'))
            {
                var parts = row.Split(LineWriter.EndOfPrefix);
                yield return new TreeRow(parts[0], parts.Length > 1 ? parts[1] : "", path[walker.Depth].Lineage);
            }
        }
    }
}

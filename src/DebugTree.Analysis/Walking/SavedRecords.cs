namespace DebugTree.Analysis;

/// <summary>Writes trees of any size in the saved format.</summary>
internal static class SavedRecords
{
    public static void Write(TextWriter writer, IEnumerable<IWalkable> trees)
    {
        writer.Write(TreeFile.Header);
        foreach (var tree in trees)
        {
            for (var cursor = tree.Walk(); cursor.MoveNext();)
            {
                WriteRecord(writer, tree, cursor);
                writer.Write('\n');
            }
        }
    }

    /// <summary>The header and then each node, as one JSON object.</summary>
    public static IEnumerable<string> Lines(IEnumerable<IWalkable> trees)
    {
        yield return TreeFile.Header.TrimEnd();

        using var line = new StringWriter();
        foreach (var tree in trees)
        {
            for (var cursor = tree.Walk(); cursor.MoveNext();)
            {
                line.GetStringBuilder().Clear();
                WriteRecord(line, tree, cursor);
                yield return line.ToString();
            }
        }
    }

    private static void WriteRecord(TextWriter writer, IWalkable tree, NodeCursor cursor) =>
        new RecordWriter(writer).Write(cursor.ToNode(), cursor.Depth, size: cursor.Depth == 0 ? tree.Count : null);
}

using DebugTree.Toolkit;

namespace DebugTree;

/// <summary>The saved format: JSON Lines with everything a node has. Every later release opens these files.</summary>
public static class TreeFile
{
    internal const string Marker = "debugtree";
    internal const int Version = 1;

    internal const string Header = "{\"format\":\"" + Marker + "\",\"version\":1}\n";

    /// <summary>Saves trees to a file, in place of what it held. If that fails, the old file stays as it was.</summary>
    /// <param name="path">The file; by custom it ends in <c>.tree</c>.</param>
    /// <param name="nodes">The top-level nodes.</param>
    public static void Save(string path, params IEnumerable<TreeNode> nodes)
    {
        Require.NotNull(nodes);
        AtomicFile.WriteText(Require.NotNull(path), writer => Write(writer, nodes));
    }

    /// <summary>Writes the header, and then each tree as soon as the sequence gives it.</summary>
    /// <param name="writer">Where to write.</param>
    /// <param name="nodes">The top-level nodes.</param>
    public static void Write(TextWriter writer, params IEnumerable<TreeNode> nodes)
    {
        Require.NotNull(writer).Write(Header);
        foreach (var root in Require.NotNull(nodes))
            WriteTree(writer, root);
    }

    /// <summary>Opens a saved file, even while a program is still streaming to it.</summary>
    /// <param name="path">The file.</param>
    /// <param name="warn">
    /// Gets a warning if the file was cut off. By default, that goes to <see cref="TreeDiagnostics"/>. What came before
    /// the cut is read.
    /// </param>
    /// <exception cref="TreeReadException">It is no saved tree, is broken in the middle, or is too new.</exception>
    public static IReadOnlyList<TreeNode> Open(string path, Action<string>? warn = null)
    {
        const FileShare WithWriters = FileShare.ReadWrite | FileShare.Delete;
        using var file = new FileStream(Require.NotNull(path), FileMode.Open, FileAccess.Read, WithWriters);
        using var reader = new StreamReader(file);
        return Read(reader, warn ?? WarnThroughDiagnostics(path));
    }

    /// <summary>Reads the saved format.</summary>
    /// <param name="reader">The text.</param>
    /// <param name="warn">
    /// Gets a warning if the text was cut off. By default, that goes to <see cref="TreeDiagnostics"/>. What came before
    /// the cut is read.
    /// </param>
    /// <exception cref="TreeReadException">It is no saved tree, is broken in the middle, or is too new.</exception>
    public static IReadOnlyList<TreeNode> Read(TextReader reader, Action<string>? warn = null)
    {
        var file = new TreeFileReader(Require.NotNull(reader), warn ?? WarnThroughDiagnostics("A saved tree"));
        return PreorderBuilder.Build(file.Nodes());
    }

    /// <summary>Streams finished trees to a file in the saved format, appending. Its folder is created.</summary>
    /// <param name="tree">The tree to stream.</param>
    /// <param name="path">The file, to which other streams and processes may append too.</param>
    /// <param name="options">When and what to write. The mode must be <see cref="StreamMode.Completed"/>.</param>
    /// <returns>The stream. Disposing it writes what is still waiting, and closes the file.</returns>
    public static IDisposable StreamToTreeFile(this TreeBuilder tree, string path, StreamOptions? options = null) =>
        new TreeFileStream(Require.NotNull(tree), Require.NotNull(path), options);

    internal static void WriteTree(TextWriter writer, TreeNode root)
    {
        var tree = new FlatTree([root]);
        for (var i = 0; i < tree.Count; i++)
        {
            new RecordWriter(writer).Write(tree, i);
            writer.Write('\n');
        }
    }

    // TreeDiagnostics prints equal messages once, so the source's name keeps two inputs apart.
    private static Action<string> WarnThroughDiagnostics(string source) =>
        message => TreeDiagnostics.Warn(new TreeReadException($"{source}: {message}"));
}

using System.IO.Compression;
using DebugTree.Toolkit;

namespace DebugTree;

/// <summary>
/// Reads other people's data as trees. Input that is broken, or nested more than 10,000 deep, throws a
/// <see cref="TreeReadException"/>.
/// </summary>
public static class TreeImport
{
    /// <summary>Reads a printed listing in any built-in style, or plain indented text, as pasted from a terminal or a report.</summary>
    /// <param name="reader">The text.</param>
    public static IReadOnlyList<TreeNode> ReadListing(TextReader reader) => ListingReader.Read(Require.NotNull(reader));

    /// <summary>Reads JSON, with comments and trailing commas. Each top-level value is a tree under a root <c>.</c>.</summary>
    /// <param name="reader">The text.</param>
    public static IReadOnlyList<TreeNode> ReadJson(TextReader reader) => JsonTreeReader.Read(Require.NotNull(reader));

    /// <summary>Reads XML. It fetches nothing, and entities may expand to 10,000,000 characters.</summary>
    /// <param name="reader">The text.</param>
    public static IReadOnlyList<TreeNode> ReadXml(TextReader reader) => XmlTreeReader.Read(Require.NotNull(reader));

    /// <summary>Reads S-expressions. In those of <c>tree-sitter parse</c>, fields become edge labels and ranges meta text.</summary>
    /// <param name="reader">The text.</param>
    public static IReadOnlyList<TreeNode> ReadSExpressions(TextReader reader)
    {
        var text = LineReader.ReadAll(Require.NotNull(reader));
        return new SExpressionReader(text).Read();
    }

    /// <summary>Reads one path a line, with either slash.</summary>
    /// <param name="reader">The text.</param>
    public static IReadOnlyList<TreeNode> ReadPaths(TextReader reader) => Trees.FromPaths(FilledLines(reader));

    /// <summary>Lists a zip archive, with each file's size as its meta text. Nothing is unpacked.</summary>
    /// <param name="stream">The archive, which stays open.</param>
    public static IReadOnlyList<TreeNode> ReadZip(Stream stream)
    {
        try
        {
            using var archive = new ZipArchive(Require.NotNull(stream), ZipArchiveMode.Read, leaveOpen: true);
            var top = new Sketch();
            foreach (var entry in archive.Entries)
            {
                var file = top;
                foreach (var name in entry.FullName.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries))
                    file = file.Child(name);

                var isFolder = entry.Name.Length == 0;
                file.Meta = isFolder ? null : FolderReader.SizeText(entry.Length);
            }

            return top.Build().Children;
        }
        catch (InvalidDataException error)
        {
            throw new TreeReadException($"It is no whole zip archive: {error.Message}", 0, error);
        }
    }

    /// <summary>Lists a folder, by name. Links are shown but not followed, and a folder that cannot be read says so.</summary>
    /// <param name="path">The folder, which is also the root's label.</param>
    /// <param name="options">What to list.</param>
    /// <exception cref="DirectoryNotFoundException">There is no such folder.</exception>
    public static TreeNode ReadFolder(string path, FolderOptions? options = null) =>
        FolderReader.Read(Require.NotNull(path), options ?? new FolderOptions());

    /// <summary>Reads a restored project's <c>project.assets.json</c> as its dependencies. One shown before is marked <c>(*)</c>.</summary>
    /// <param name="reader">The text.</param>
    public static TreeNode ReadNuGetAssets(TextReader reader) => AssetsReader.Read(Require.NotNull(reader));

    private static IEnumerable<string> FilledLines(TextReader reader)
    {
        var lines = new LineReader(Require.NotNull(reader));
        while (lines.Next() is { } line)
        {
            if (!string.IsNullOrWhiteSpace(line))
                yield return line.Trim();
        }
    }
}

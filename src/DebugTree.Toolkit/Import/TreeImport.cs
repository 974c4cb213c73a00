using System.IO.Compression;
using DebugTree.Toolkit;

namespace DebugTree;

/// <summary>
/// Reads other people's data as trees. Input that is broken, or nested more than 10,000 deep, throws a
/// <see cref="TreeReadException"/>.
/// </summary>
public static class TreeImport
{
    /// <summary>Reads a listing in any built-in style, or indented text, also as pasted from a terminal.</summary>
    public static IReadOnlyList<TreeNode> ReadListing(TextReader reader) => ListingReader.Read(Require.NotNull(reader));

    /// <summary>Reads JSON, with comments and trailing commas. Each top-level value gets a root <c>.</c>.</summary>
    public static IReadOnlyList<TreeNode> ReadJson(TextReader reader) => JsonTreeReader.Read(Require.NotNull(reader));

    /// <summary>Reads XML. It fetches nothing, and entities may expand to 10,000,000 characters.</summary>
    public static IReadOnlyList<TreeNode> ReadXml(TextReader reader) => XmlTreeReader.Read(Require.NotNull(reader));

    /// <summary>Reads S-expressions. Tree-sitter's fields become edge labels, and its ranges meta text.</summary>
    public static IReadOnlyList<TreeNode> ReadSExpressions(TextReader reader) =>
        new SExpressionReader(LineReader.ReadAll(Require.NotNull(reader))).Read();

    /// <summary>Reads one path a line, with either slash.</summary>
    public static IReadOnlyList<TreeNode> ReadPaths(TextReader reader) =>
        Trees.FromPaths(new LineReader(Require.NotNull(reader)).FilledLines().Select(static line => line.Trim()));

    /// <summary>Lists a zip archive, with each file's size as its meta text. Nothing is unpacked.</summary>
    /// <param name="stream">The archive, which stays open.</param>
    public static IReadOnlyList<TreeNode> ReadZip(Stream stream)
    {
        try
        {
            using var archive = new ZipArchive(Require.NotNull(stream), ZipArchiveMode.Read, leaveOpen: true);
            var top = new MutableNode();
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

    /// <summary>Lists a folder by name. Links are not followed, and an unreadable folder shows its error.</summary>
    /// <param name="path">The folder, which is also the root's label.</param>
    /// <param name="options">What to list.</param>
    /// <exception cref="DirectoryNotFoundException">There is no such folder.</exception>
    public static TreeNode ReadFolder(string path, FolderOptions? options = null) =>
        FolderReader.Read(Require.NotNull(path), options ?? new FolderOptions());

    /// <summary>Reads the dependencies in <c>project.assets.json</c>. A repeat is marked <c>(*)</c>.</summary>
    public static TreeNode ReadNuGetAssets(TextReader reader) => AssetsReader.Read(Require.NotNull(reader));
}

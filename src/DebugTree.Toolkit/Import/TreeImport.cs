using System.IO.Compression;
using DebugTree.Toolkit;

namespace DebugTree;

/// <summary>
/// Reads other people's data as trees. Input that is broken, or nested more than 10,000 deep, throws a
/// <see cref="TreeReadException"/>. Where a callback for warnings is not given, they go to <see cref="TreeDiagnostics"/>.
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

    /// <summary>
    /// Reads a table with one parent and child a row, and perhaps an edge label, or with an id, a name and a parent's id. One
    /// separator serves all rows: <c>-&gt;</c>, tabs, semicolons, commas, bars or blanks. Cells may be in double quotes, a header
    /// such as <c>child,parent</c> or <c>Id,Name,ParentId</c> names the columns, and <c>#</c> starts a comment line.
    /// </summary>
    /// <param name="reader">The text.</param>
    public static IReadOnlyList<TreeNode> ReadEdges(TextReader reader) => ReadEdges(reader, warn: null);

    /// <inheritdoc cref="ReadEdges(TextReader)"/>
    /// <param name="reader">The text.</param>
    /// <param name="warn">Is told why the table may not be the tree that it is read as, such as a parent that no row has.</param>
    public static IReadOnlyList<TreeNode> ReadEdges(TextReader reader, Action<string>? warn) =>
        EdgeReader.Read(Require.NotNull(reader), warn ?? DefaultWarnings.For("A table"));

    /// <summary>Lists a zip archive, with each file's size as its meta text. Nothing is unpacked.</summary>
    /// <param name="stream">The archive, which stays open.</param>
    public static IReadOnlyList<TreeNode> ReadZip(Stream stream)
    {
        try
        {
            using var archive = new ZipArchive(Require.NotNull(stream), ZipArchiveMode.Read, leaveOpen: true);
            var top = new Sketch(new TreeNode(null));
            foreach (var entry in archive.Entries)
            {
                var file = top;
                foreach (var name in entry.FullName.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries))
                    file = file.Child(name);

                var isFolder = entry.Name.Length == 0;
                file.Head = file.Head with { Meta = isFolder ? null : FolderReader.SizeText(entry.Length) };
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

    /// <summary>Reads OTLP JSON spans and log records, one document or one a line, as entries for <see cref="LogTrees"/>.</summary>
    /// <param name="reader">The text.</param>
    /// <param name="skipped">Is told the number of each line that is passed over, in a file with one document a line.</param>
    public static IEnumerable<LogEntry> ReadOtlp(TextReader reader, Action<long>? skipped = null)
    {
        skipped ??= DefaultWarnings.ForSkippedLines("An OTLP file");
        return OtlpFile.Read(Require.NotNull(reader), new LogSettings { WithProperties = true, Skipped = skipped });
    }

    /// <summary>Reads the JSON console format of Microsoft.Extensions.Logging lazily, as entries for <see cref="LogTrees"/>.</summary>
    /// <param name="reader">The text. What a container puts before or around an event is taken off.</param>
    /// <param name="skipped">Is told the number of each line that is no event.</param>
    public static IEnumerable<LogEntry> ReadJsonConsoleLog(TextReader reader, Action<long>? skipped = null)
    {
        skipped ??= DefaultWarnings.ForSkippedLines("A JSON console log");
        var settings = new LogSettings { JsonDialects = [new ConsoleJson()], WithProperties = true, Skipped = skipped };
        return new LogReader(settings).Read(Require.NotNull(reader));
    }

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

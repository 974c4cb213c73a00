using System.Text.Unicode;
using DebugTree.Analysis;
using DebugTree.Toolkit;

namespace DebugTree.Cli;

/// <summary>Reads an input that is not a log, with the parser for its format.</summary>
internal sealed class DocumentReader(InputFile file, ReadOptions options)
{
    private TableOptions TableOptions =>
        new(Warn) { MaxDepth = options.MaxDepth, CellsAsLeaves = options.ComparesTables };

    /// <summary>A saved tree is read as a stream, and may have any size. The other formats are read whole.</summary>
    public IEnumerable<IWalkable> Read()
    {
        if (file.Format != InputFormat.Tree || SavedJson.IsReformatted(file.Head))
            return InMemoryTree.Each(file.WithErrorLocation(ReadWithinLimit));

        var saved = new TreeFileReader(file.OpenText(), Warn);
        return file.WithErrorLocation(SpooledTree.From(saved.Nodes()));
    }

    private IReadOnlyList<TreeNode> ReadWithinLimit()
    {
        try
        {
            return ReadWhole();
        }
        catch (TreeTooLargeException)
        {
            // The library's message advises a parameter that the command does not have.
            throw NodeLimit.Exceeded();
        }
    }

    private IReadOnlyList<TreeNode> ReadWhole() => file.Format switch
    {
        InputFormat.Zip => ReadZip(),
        InputFormat.Xml when !file.HasExplicitEncoding && !HasUnusableXmlDeclaration() => ReadXmlBytes(),
        InputFormat.Html when !file.HasExplicitEncoding => [ReadHtmlBytes()],
        InputFormat.Tree => SavedJson.ReadReformatted(file.OpenText(), Warn),
        _ => ReadText(),
    };

    private IReadOnlyList<TreeNode> ReadText()
    {
        if (file.Head.Count('\0') > 1 + (file.Head.Length / 1000))
            throw new TreeReadException("It is neither text nor an archive. If it is UTF-16, add --encoding utf-16.");
        if (!file.Detected.IsGuess)
            return Parse(file.Format, file.OpenText());

        var text = LineReader.ReadAll(file.OpenText());
        try
        {
            return Parse(file.Format, new StringReader(text));
        }
        catch (TreeReadException error)
        {
            var format = OptionFactory.Kebab(file.Format.ToString());
            file.Warn($"Read as plain text, since it is not valid {format}: {error.Message}", error.Line);
            return Parse(InputFormat.Text, new StringReader(text));
        }
    }

    private IReadOnlyList<TreeNode> Parse(InputFormat format, TextReader text) => format switch
    {
        InputFormat.TreeYaml => SavedAsData.Read(YamlData.Read(LineReader.ReadAll(text), isLimited: false), Warn),
        InputFormat.TreeToml => SavedAsData.Read([TomlData.Read(LineReader.ReadAll(text), isLimited: false)], Warn),
        InputFormat.Json => JsonTreeReader.Read(text, NodeLimit.MaxNodes),
        InputFormat.Yaml => [.. YamlData.Read(LineReader.ReadAll(text)).Select(PlainData.ToTree)],
        InputFormat.Toml => [PlainData.ToTree(TomlData.Read(LineReader.ReadAll(text)))],
        InputFormat.Xml => XmlTreeReader.Read(text, NodeLimit.MaxNodes),
        InputFormat.Html => [HtmlTree.Read(LineReader.ReadAll(text))],
        InputFormat.Csharp => [CSharpTree.Read(LineReader.ReadAll(text))],
        InputFormat.Paths => PathList.Read(text),
        InputFormat.Edges => EdgeReader.Read(text, TableOptions),
        InputFormat.Sexp => new SExpressionReader(LineReader.ReadAll(text), NodeLimit.MaxNodes).Read(),
        _ => ListingReader.Read(text, NodeLimit.MaxListedNodes),
    };

    // An archive's index is at its end, so a seekable file need not be read through.
    private IReadOnlyList<TreeNode> ReadZip()
    {
        file.SeekableBytes?.Position = 0;
        return TreeImport.ReadZip(file.SeekableBytes ?? file.Bytes);
    }

    // XmlReader refuses two common cases as bytes: pasted text with a blank line before the declaration, and UTF-8
    // that declares UTF-16 because it was written through a StringWriter.
    private bool HasUnusableXmlDeclaration() =>
        file.Head is ['\n' or ' ' or '\t', ..]
        || file.Head.Split('>', 2)[0].Contains("utf-16", StringComparison.OrdinalIgnoreCase);

    private IReadOnlyList<TreeNode> ReadXmlBytes()
    {
        InputEncoding.RegisterCodePages();
        try
        {
            return XmlTreeReader.Read(file.Bytes, NodeLimit.MaxNodes);
        }
        catch (TreeReadException error) when (error.Message.Contains(" encoding."))
        {
            throw new TreeReadException($"{error.Message} {InputEncoding.Advice}", error.Line, error);
        }
    }

    private TreeNode ReadHtmlBytes()
    {
        InputEncoding.RegisterCodePages();
        using var content = new MemoryStream();
        file.Bytes.CopyTo(content);
        var bytes = content.ToArray();
        var tree = HtmlTree.Read(bytes, out var isReadAsUtf8);
        if (isReadAsUtf8 && !Utf8.IsValid(bytes))
            file.ReportInvalidBytes();
        return tree;
    }

    private void Warn(string warning) => file.Warn(warning);
}

using System.Text;
using DebugTree.Toolkit;

namespace DebugTree.Cli;

/// <summary>One file or pipe, opened, unpacked and decoded, with its format known.</summary>
internal sealed class Source : IDisposable
{
    private const int HeadLength = 128 * 1024;

    // A followed log may have only a line so far, and cannot be waited for.
    private const int FollowedHeadLength = 4;

    private readonly Stream _file;
    private readonly Stream _bytes;
    private readonly Encoding _encoding;
    private readonly Detected _detected;
    private readonly Action<string> _say;

    public Source(string path, ReadOptions options, bool follow)
    {
        Name = path == "-" ? "standard input" : path;
        _say = options.Say;
        _file = Open(path);

        var headLength = follow ? FollowedHeadLength : HeadLength;
        var (head, bytes) = ReadOnlyStream.Peek(Watch(follow), headLength);
        if (head is [0x1F, 0x8B, ..])
            (head, bytes) = Blaming(Name, () => ReadOnlyStream.Peek(Gzip.Unpack(bytes, Name), headLength));

        _bytes = bytes;
        _encoding = Decoding.Of(head);
        var text = _encoding.GetString(head).TrimStart('\ufeff').Replace("\r\n", "\n").Replace('\r', '\n');
        _detected = options.Format == InputFormat.Auto ? Detect(head, text, path) : new Detected(options.Format);
        if (Format == InputFormat.Text && text.Count(static c => c == '\0') > 1 + (text.Length / 1000))
            throw new UserError($"{Name}: It is neither text nor an archive.");
        if (Format != InputFormat.Zip && Decoding.DoubtAbout(head) is { } doubt)
            Warn(doubt);
    }

    public string Name { get; }

    public InputFormat Format => _detected.Format;

    /// <summary>Whether its trees can be given out before its end. Any part of a trace of spans may come last.</summary>
    public bool CanStream => Format != InputFormat.Otlp && !_detected.HasBatchedSpans;

    /// <summary>Runs a reader, and gives its errors the file's name and the line.</summary>
    public static T Blaming<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidDataException)
        {
            throw new UserError($"{name}: The gzip data is broken.");
        }
        catch (TreeReadException error) when (error.Line > 0)
        {
            throw new UserError($"{name}:{error.Line}: {error.Message}");
        }
        catch (Exception error) when (error is TreeReadException or TreeTooLargeException)
        {
            throw new UserError($"{name}: {error.Message}");
        }
    }

    public TextReader OpenText() => new Decoding(_bytes, _encoding);

    public IReadOnlyList<TreeNode> ReadTrees() => Blaming(Name, () =>
    {
        if (Format == InputFormat.Zip)
            return ReadZip();
        if (!_detected.IsGuess)
            return Read(Format, OpenText());

        var text = LineReader.ReadAll(OpenText());
        try
        {
            return Read(Format, new StringReader(text));
        }
        catch (TreeReadException error)
        {
            _say($"{Name}:{error.Line}: Read as plain text, since it is not valid {Choices.Kebab(Format.ToString())}: {error.Message}");
            return Read(InputFormat.Text, new StringReader(text));
        }
    });

    public void Warn(string warning) => _say($"{Name}: {warning}");

    public void Dispose() => _file.Dispose();

    private static Stream Open(string path)
    {
        if (path == "-")
            return Console.OpenStandardInput();
        if (Directory.Exists(path))
            throw new UserError($"{path}: It is a folder. To list it, use debugtree dir.");

        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new UserError($"{path}: There is no such file.");
        }
    }

    private static Detected Detect(byte[] head, string text, string path) =>
        head is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] ? new Detected(InputFormat.Zip) : Detection.Of(text, path);

    private Stream Watch(bool follow)
    {
        if (!follow)
            return Progress.Watch(_file, Name);
        return _file.CanSeek ? ReadOnlyStream.Following(_file) : _file;
    }

    // An archive's index is at its end, so a plain file is not read through.
    private IReadOnlyList<TreeNode> ReadZip()
    {
        if (!_file.CanSeek || Name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase))
            return TreeImport.ReadZip(_bytes);

        _file.Position = 0;
        return TreeImport.ReadZip(_file);
    }

    private IReadOnlyList<TreeNode> Read(InputFormat format, TextReader text) => format switch
    {
        InputFormat.Tree => SavedJson.Read(text, Warn),
        InputFormat.TreeYaml => SavedAsData.Read(YamlData.Read(LineReader.ReadAll(text)), Warn),
        InputFormat.TreeToml => SavedAsData.Read([TomlData.Read(LineReader.ReadAll(text))], Warn),
        InputFormat.Json => TreeImport.ReadJson(text),
        InputFormat.Yaml => [.. YamlData.Read(LineReader.ReadAll(text)).Select(Data.ToTree)],
        InputFormat.Toml => [Data.ToTree(TomlData.Read(LineReader.ReadAll(text)))],
        InputFormat.Xml => TreeImport.ReadXml(text),
        InputFormat.Html => [HtmlTree.Read(LineReader.ReadAll(text))],
        InputFormat.Csharp => [CSharpTree.Read(LineReader.ReadAll(text))],
        InputFormat.Paths => TreeImport.ReadPaths(text),
        InputFormat.Edges => TreeImport.ReadEdges(text, Warn),
        InputFormat.Sexp => TreeImport.ReadSExpressions(text),
        _ => TreeImport.ReadListing(text),
    };
}

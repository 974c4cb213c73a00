using DebugTree.Toolkit;

namespace DebugTree.Cli;

/// <summary>One file or pipe, opened, unpacked and decoded, with its format known.</summary>
internal sealed class Source : IDisposable
{
    private const int HeadLength = 128 * 1024;

    private readonly Stream _file;
    private readonly Stream _bytes;
    private readonly System.Text.Encoding _encoding;
    private readonly bool _isGuess;

    public Source(string path, InputFormat format, bool follow)
    {
        (Name, _file) = (path == "-" ? "standard input" : path, Open(path));
        var raw = follow && _file.CanSeek ? ReadOnlyStream.Following(_file) : follow ? _file : Progress.Watch(_file, Name);

        // A followed log may have only a line so far, and cannot be waited for.
        var (head, bytes) = ReadOnlyStream.Peek(raw, follow ? 4 : HeadLength);
        if (head is [0x1F, 0x8B, ..])
            (head, bytes) = Blaming(Name, () => ReadOnlyStream.Peek(Gzip.Unpack(bytes, Name), follow ? 4 : HeadLength));

        (_bytes, _encoding) = (bytes, Decoding.Of(head));
        var text = _encoding.GetString(head).TrimStart('\ufeff').Replace("\r\n", "\n").Replace('\r', '\n');
        (Format, _isGuess) = format != InputFormat.Auto ? (format, false)
            : follow ? (InputFormat.Clef, false)
            : head is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] ? (InputFormat.Zip, false)
            : Detection.Of(text, path);
        if (Format == InputFormat.Text && text.Count(static c => c == '\0') > 1 + (text.Length / 1000))
            throw new UserError($"{Name}: It is neither text nor an archive.");
        if (Format != InputFormat.Zip && Decoding.DoubtAbout(head) is { } doubt)
            Warn(doubt);
    }

    public string Name { get; }

    public InputFormat Format { get; }

    public bool IsLog => Format is InputFormat.Clef or InputFormat.Mel or InputFormat.Otlp;

    /// <summary>Runs a reader, and gives its errors the file's name and the line.</summary>
    public static T Blaming<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is TreeReadException or TreeTooLargeException or InvalidDataException)
        {
            var cause = error is InvalidDataException ? "The gzip data is broken." : error.Message;
            throw new UserError($"{name}{(error is TreeReadException { Line: > 0 and var line } ? $":{line}" : null)}: {cause}");
        }
    }

    public IEnumerable<LogEntry> ReadEntries(bool withProperties)
    {
        var (skipped, firstSkipped, count) = (0L, 0L, 0L);
        void Skip(long line) => firstSkipped = ++skipped == 1 ? line : firstSkipped;

        // Both formats are tried on each line, since one pipe can carry several services.
        var (text, clef) = (new Decoding(_bytes, _encoding), new ClefEvents(withProperties));
        using var entries = Blaming(Name, () =>
            (Format == InputFormat.Otlp ? TreeImport.ReadOtlp(text, Skip) : JsonLogLines.Read(text, json => clef.Parse(json) ?? JsonConsoleEvent.Parse(json, withProperties), Skip)).GetEnumerator());
        for (Func<bool> next = entries.MoveNext; Blaming(Name, next); count++)
            yield return entries.Current;

        if (count == 0 && skipped > 0)
            throw new UserError($"{Name}:{firstSkipped}: No line is a JSON log event.");
        if (skipped > 0)
            App.Say($"{Name}: Skipped {skipped} {(skipped == 1 ? "line that is no event" : "lines that are no events")}, from line {firstSkipped}.");
    }

    public IReadOnlyList<TreeNode> ReadTrees() => Blaming(Name, () =>
    {
        if (Format == InputFormat.Zip)
            return ReadZip();
        if (!_isGuess)
            return Read(Format, new Decoding(_bytes, _encoding));

        var text = LineReader.ReadAll(new Decoding(_bytes, _encoding));
        try
        {
            return Read(Format, new StringReader(text));
        }
        catch (TreeReadException error)
        {
            App.Say($"{Name}:{error.Line}: Read as plain text, since it is not valid {Choices.Kebab(Format.ToString())}: {error.Message}");
            return Read(InputFormat.Text, new StringReader(text));
        }
    });

    public void Dispose() => _file.Dispose();

    private static Stream Open(string path)
    {
        try
        {
            return path == "-" ? Console.OpenStandardInput()
                : Directory.Exists(path) ? throw new UserError($"{path}: It is a folder. To list it, use debugtree dir.")
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new UserError($"{path}: There is no such file.");
        }
    }

    // An archive's index is at its end, so a plain file is not read through.
    private IReadOnlyList<TreeNode> ReadZip() =>
        TreeImport.ReadZip(_file.CanSeek && !Name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) && _file.Seek(0, SeekOrigin.Begin) == 0 ? _file : _bytes);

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

    private void Warn(string warning) => App.Say($"{Name}: {warning}");
}

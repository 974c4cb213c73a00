using System.IO.Compression;
using System.Text;
using DebugTree.Toolkit;

namespace DebugTree.Cli;

/// <summary>One input file or pipe: opened, decompressed if it is gzip, and with its format detected.</summary>
internal sealed class InputFile : IDisposable
{
    private const int HeadLength = 128 * 1024;
    private const int BufferSize = 32 * 1024;

    // A followed log may be nearly empty so far, so only a byte-order mark's length is waited for.
    private const int FollowedHeadLength = 4;

    private readonly string _path;
    private readonly ReadOptions _options;
    private readonly Stream _file;
    private readonly FollowedFile? _followed;
    private readonly HashSet<string> _warnings = [];

    public InputFile(string path, ReadOptions options, bool follow)
        : this(path, Open(path), options, follow)
    {
    }

    private InputFile(string path, Stream file, ReadOptions options, bool follow)
    {
        Name = path == "-" ? "standard input" : path;
        _path = path;
        _options = options;
        _file = file;
        if (follow && path != "-" && file is FileStream { CanSeek: true } growing)
            _followed = new FollowedFile(path, growing);

        var headLength = follow ? FollowedHeadLength : HeadLength;
        (var head, Bytes) = ReadOnlyStream.Peek(follow ? Follow() : Progress.Watch(file, Name), headLength);
        IsGzip = head is [0x1F, 0x8B, ..];
        if (IsGzip)
            (head, Bytes) = ReadOnlyStream.Peek(Decompress(Bytes), headLength);
        if (UnreadableFormats.Refusal(head, path, options.Format) is { } refusal)
        {
            file.Dispose();
            throw new UserError($"{Name}: {refusal}");
        }

        var hasByteOrderMark = head is [0xEF, 0xBB, 0xBF, ..] or [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..];
        HasExplicitEncoding = hasByteOrderMark || options.Encoding is not null;
        Head = LineReader.ReadAll(new StreamReader(new MemoryStream(head), Encoding));
        Detected = options.Format == InputFormat.Auto ? FormatDetector.Of(Head, path) : new(options.Format);
    }

    public string Name { get; }

    /// <summary>The whole content, decompressed. It can be read once, either here or as text.</summary>
    public Stream Bytes { get; }

    /// <summary>The file itself, if its content can be read in any order.</summary>
    public Stream? SeekableBytes => _file.CanSeek && !IsGzip ? _file : null;

    /// <summary>The start of the text, from which the format is detected.</summary>
    public string Head { get; }

    public DetectedFormat Detected { get; }

    public InputFormat Format => Detected.Format;

    public bool IsGzip { get; }

    /// <summary>Whether a byte-order mark or <c>--encoding</c> overrides what the document declares.</summary>
    public bool HasExplicitEncoding { get; }

    /// <summary>Set when gzip data breaks off. What came before is still shown, and then the command fails.</summary>
    public UserError? GzipError { get; private set; }

    private Encoding Encoding => _options.Encoding ?? Encoding.UTF8;

    public static UserError IsFolder(string path) => new($"{path}: It is a folder. To list it, use debugtree dir.");

    /// <summary>Runs a reader, and puts the file's name and the line before its errors.</summary>
    public static T WithErrorLocation<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is TreeReadException or TreeTooLargeException)
        {
            var line = error is TreeReadException { Line: > 0 } located ? $":{located.Line}" : "";
            throw new UserError($"{name}{line}: {error.Message}");
        }
    }

    /// <summary>As the static overload, but broken gzip data is reported in place of the error it causes.</summary>
    public T WithErrorLocation<T>(Func<T> read)
    {
        try
        {
            return WithErrorLocation(Name, read);
        }
        catch (UserError) when (GzipError is not null)
        {
            throw GzipError;
        }
    }

    /// <summary>The same for a reader that works as its items are taken.</summary>
    public IEnumerable<T> WithErrorLocation<T>(IEnumerable<T> items)
    {
        using var reader = items.GetEnumerator();
        Func<bool> next = reader.MoveNext;
        while (WithErrorLocation(next))
            yield return reader.Current;
    }

    /// <summary>Once a followed file has been read to its end: the one that took its place, if any.</summary>
    public InputFile? OpenReplacement() =>
        _followed?.Replacement is { } next ? new InputFile(_path, next, _options, follow: true) : null;

    public TextReader OpenText() =>
        new StreamReader(Bytes, Encoding.Reporting(ReportInvalidBytes), bufferSize: BufferSize);

    /// <summary>Refuses a data file. A log or a saved tree is read on, since a crash can cut a character.</summary>
    public void ReportInvalidBytes()
    {
        if (GzipError is not null)
            return;

        var cause = $"It is not valid {Encoding.WebName.ToUpperInvariant()}";
        if (!Format.IsLog() && Format != InputFormat.Tree)
            throw new TreeReadException($"{cause}. {InputEncoding.Advice}");
        Warn($"{cause}, so some characters are shown as \ufffd. Name its encoding, as in --encoding windows-1252.");
    }

    /// <summary>Shows a warning about this file, unless it has been shown already.</summary>
    public void Warn(string warning, long? line = null)
    {
        lock (_warnings)
        {
            if (_warnings.Add(warning))
                _options.Warn(line is null ? $"{Name}: {warning}" : $"{Name}:{line}: {warning}");
        }
    }

    public void Dispose() => _file.Dispose();

    private static Stream Open(string path)
    {
        if (path == "-")
            return StandardStreams.OpenInput();
        if (Directory.Exists(path))
            throw IsFolder(path);
        try
        {
            return FollowedFile.OpenShared(path);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            var cause = FolderReader.HasInvalidName(path) ? FolderReader.InvalidName : "There is no such file.";
            throw new UserError($"{path}: {cause}");
        }
    }

    // After a read that fills its buffer, StreamReader reads again before it returns, which would block.
    private ReadOnlyStream Follow()
    {
        ReadOnlyStream.Reader read = _followed is null ? _file.Read : _followed.Read;
        return new ReadOnlyStream(buffer => read(buffer[..((buffer.Length + 1) / 2)]));
    }

    private ReadOnlyStream Decompress(Stream compressed)
    {
        var gzip = new GZipStream(compressed, CompressionMode.Decompress);
        return new ReadOnlyStream(buffer =>
        {
            try
            {
                return gzip.Read(buffer);
            }
            catch (InvalidDataException)
            {
                GzipError ??= new($"{Name}: The gzip file is cut off or damaged, so only its start could be read.");
                return 0;
            }
        });
    }
}

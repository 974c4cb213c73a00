using System.CommandLine;
using DebugTree.Analysis;

namespace DebugTree.Cli;

/// <summary>
/// Where a run's trees go. Listings and the saved format are written as the trees end. The other formats need them
/// all, and get those that fit into memory. A failure to write never ends the program.
/// </summary>
internal sealed class RunOutput : IDisposable
{
    private const int MaxKeptNodes = 300_000;
    private const FileShare Sharing = FileShare.ReadWrite | FileShare.Delete;

    private readonly ParseResult _parsed;
    private readonly string _format;
    private readonly string? _file;
    private readonly Func<IWalkable, IWalkable?> _filter;
    private readonly TreeFormat _listing;
    private readonly bool _foldsAll;
    private readonly KeptTrees _kept = new(MaxKeptNodes);

    // Held open, since closing a named pipe would end its reader's input.
    private readonly FileStream? _existingFile;
    private TextWriter? _writer;
    private bool _hasWritten;
    private bool _hasFailed;

    /// <summary>Finds a mistake in the options now, before the program has run.</summary>
    public RunOutput(ParseResult parsed)
    {
        _parsed = parsed;
        _format = Destination.FormatOf(parsed);
        _filter = RootFilter.ForWalkable(parsed);
        _file = Destination.PathOf(parsed) is { } path and not "-" ? path : null;

        _listing = Destination.ListingOf(parsed);
        _foldsAll = _listing.FoldRepeats;
        _listing.ShowOpen = true;
        _existingFile = _file is null ? null : CheckWritable(_file);
    }

    /// <summary>Whether a tree that hangs is printed at once, as in a listing on the console.</summary>
    public bool ShowsUnfinished => _file is null && _format == "text";

    public bool ShowsValues => Destination.ShowsProperties(_parsed);

    public int TreeCount { get; private set; }

    /// <summary>Whether any tree has passed the filters.</summary>
    public bool HasShown => _hasWritten || !_kept.IsEmpty;

    private bool WritesEachTree => _format is "text" or "tree";

    private TextWriter Writer => _writer ??= Open();

    /// <summary>
    /// Empties the file, or a killed command would leave an earlier run's trees to pass for this one's.
    /// </summary>
    public void Start() => Try(() =>
    {
        if (_existingFile is { CanSeek: true, Length: > 0 } && !AtomicFile.IsDevice(_file!))
            _existingFile.SetLength(0);
    });

    public void Add(RecordedTree tree) => Try(() =>
    {
        TreeCount++;
        if (tree.IsMinor || _filter(tree) is not { } shown)
            return;

        if (WritesEachTree)
            Write(shown, tree.HasBranches);
        else
            _kept.Add(tree, _filter);
    });

    /// <returns>False if it does not pass the filters so far.</returns>
    public bool AddUnfinished(RecordedTree tree)
    {
        var passes = _filter(tree) is not null;
        if (passes)
            Add(tree);
        return passes;
    }

    public void Finish() => Try(() =>
    {
        if (WritesEachTree && _hasWritten)
            return;

        var roots = InMemoryTree.Each(_kept.Roots());
        _listing.FoldRepeats = _foldsAll;
        if (_file is null)
            Destination.Write(_parsed, _listing, roots, Writer);
        else
            AtomicFile.Write(_file, stream => Destination.Write(_parsed, _listing, roots, new LazyFlushWriter(stream)));
        if (_kept.Notice is { } notice)
            App.Report(notice);
    });

    public void Dispose()
    {
        if (_file is not null)
            Try(() => _writer?.Dispose());
        _existingFile?.Dispose();
    }

    /// <summary>Throws if the file cannot be written, and changes nothing.</summary>
    /// <returns>The open file, if there is one already.</returns>
    private static FileStream? CheckWritable(string path)
    {
        var target = AtomicFile.TargetOf(path);
        if (File.Exists(target) || AtomicFile.IsDevice(path))
            return new FileStream(target, FileMode.Open, FileAccess.Write, Sharing);

        File.Create(target, bufferSize: 0, FileOptions.DeleteOnClose).Dispose();
        return null;
    }

    private static TextWriter OpenConsole(bool isRedirected, TextWriter console, Func<Stream> open) =>
        Destination.HasColor(isRedirected) ? console : new LazyFlushWriter(open());

    private TextWriter Open()
    {
        if (_file is not null)
        {
            var file = new FileStream(_file, FileMode.Create, FileAccess.Write, Sharing, bufferSize: 0);
            return new LazyFlushWriter(file);
        }

        if (Destination.PathOf(_parsed) == "-")
            return OpenConsole(Console.IsOutputRedirected, Console.Out, Console.OpenStandardOutput);
        return OpenConsole(Console.IsErrorRedirected, Console.Error, Console.OpenStandardError);
    }

    private static bool IsCounted(NodeCursor node) =>
        node.Method is null && node.ToNode().Marks.HasFlag(NodeMarks.Counted);

    private void Write(IWalkable tree, bool mayHaveQueries)
    {
        // As builder.AddDebugTree() does, so that a query in a loop stands out.
        _listing.FoldRepeats = _foldsAll || (mayHaveQueries && tree.Any(IsCounted));
        Destination.Write(_parsed, _listing, [tree], Writer);
        _hasWritten = true;
    }

    private void Try(Action write)
    {
        if (_hasFailed)
            return;

        try
        {
            write();
        }
        catch (Exception error)
        {
            _hasFailed = true;
            App.Report($"The trees cannot be written: {error.Message}");
        }
    }
}

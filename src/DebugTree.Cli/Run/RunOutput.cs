using System.CommandLine;

namespace DebugTree.Cli;

/// <summary>
/// Where a run's trees go. Listings and the saved format are written as the trees end. The other formats need them
/// all, and get the newest that fit into memory. A failure to write never ends the program.
/// </summary>
internal sealed class RunOutput : IDisposable
{
    private const int MaxKeptNodes = 1_000_000;
    private const FileShare Sharing = FileShare.ReadWrite | FileShare.Delete;

    private readonly ParseResult _parsed;
    private readonly string _format;
    private readonly string? _file;
    private readonly Func<TreeNode, TreeNode?> _filter;
    private readonly TreeFormat _listing;
    private readonly bool _foldsAll;
    private readonly Queue<(TreeNode Root, int Size)> _kept = [];

    // Held open, since closing a named pipe would end its reader's input.
    private readonly FileStream? _existingFile;
    private TextWriter? _writer;
    private long _keptNodes;
    private long _droppedNodes;
    private bool _hasWritten;
    private bool _hasFailed;

    /// <summary>Finds a mistake in the options now, before the program has run.</summary>
    public RunOutput(ParseResult parsed)
    {
        _parsed = parsed;
        _format = Destination.FormatOf(parsed);
        _filter = RootFilter.For(parsed);
        _file = Destination.PathOf(parsed) is { } path and not "-" ? path : null;

        _listing = Destination.ListingOf(parsed);
        _foldsAll = _listing.FoldRepeats;
        _listing.ShowOpen = true;
        _existingFile = _file is null ? null : CheckWritable(_file);
    }

    /// <summary>Which hung trees to print at once; null unless the output is a listing on the console.</summary>
    public Func<TreeNode, bool>? ShowsUnfinished =>
        _file is null && _format == "text" ? root => _filter(root) is not null : null;

    public int TreeCount { get; private set; }

    /// <summary>Whether any tree has passed the filters.</summary>
    public bool HasShown => _hasWritten || _kept.Count > 0;

    private bool WritesEachTree => _format is "text" or "tree";

    private TextWriter Writer => _writer ??= Open();

    public void Add(TreeNode tree) => Try(() =>
    {
        TreeCount++;
        if (_filter(tree) is not { } root)
            return;

        if (WritesEachTree)
            Write(root);
        else
            Keep(root);
    });

    public void Finish() => Try(() =>
    {
        if (WritesEachTree && _hasWritten)
            return;

        var roots = _kept.Select(static kept => kept.Root);
        if (_droppedNodes > 0)
            roots = roots.Prepend(new($"({_droppedNodes} older nodes dropped)") { DroppedCount = _droppedNodes });

        _listing.FoldRepeats = _foldsAll;
        if (_file is null)
            Destination.Write(_parsed, _listing, roots, Writer);
        else
            AtomicFile.Write(_file, stream => Destination.Write(_parsed, _listing, roots, new LazyFlushWriter(stream)));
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

    private void Write(TreeNode root)
    {
        // As builder.AddDebugTree() does, so that a query in a loop stands out.
        _listing.FoldRepeats = _foldsAll || root.Find(static node => node.Marks.HasFlag(NodeMarks.Counted)).Any();
        Destination.Write(_parsed, _listing, [root], Writer);
        _hasWritten = true;
    }

    private void Keep(TreeNode root)
    {
        var size = root.Walk().Count();
        _kept.Enqueue((root, size));
        _keptNodes += size;
        while (_keptNodes > MaxKeptNodes && _kept.Count > 1)
        {
            var oldest = _kept.Dequeue();
            _keptNodes -= oldest.Size;
            _droppedNodes += oldest.Size;
        }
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

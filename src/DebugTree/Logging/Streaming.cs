namespace DebugTree.Adapters;

/// <summary>What a logging adapter streams, and where to.</summary>
internal sealed class Streaming : IDisposable
{
    private readonly IDisposable _stream;

    private Streaming(TreeBuilder tree, TextWriter writer, StreamOptions? options)
    {
        _stream = tree.StreamTo(writer, options);
        FlatLines = new FlatLines(tree, writer, options);
    }

    public FlatLines FlatLines { get; }

    /// <summary>Streams the default tree, or the user's own if they also gave a writer.</summary>
    public static Streaming? Start(TreeBuilder? tree, TextWriter? writer, StreamOptions? options)
    {
        if (writer is not null)
            return new Streaming(tree ?? Tree.Default, writer, options);
        if (tree is not null)
            return null;

        // A busy service must not wait for its console. A live stream is there to survive a kill, so it still does.
        options = options?.Clone() ?? new StreamOptions();
        options.BatchWhenBusy ??= options.Mode == StreamMode.Completed;
        return new Streaming(Tree.Default, Console.Out, options);
    }

    /// <summary>Drops what <see cref="Start"/> would write. With no stream, finished trees would pile up.</summary>
    public static Streaming? Discard(TreeBuilder? tree, TextWriter? writer)
    {
        if (tree is not null && writer is null)
            return null;

        // This predicate rejects most trees before they are rendered.
        var options = new StreamOptions { Keep = Keep.Failed, MaxBlock = TimeSpan.Zero };
        return new Streaming(tree ?? Tree.Default, TextWriter.Null, options);
    }

    public void Dispose()
    {
        _stream.Dispose();
        FlatLines.Dispose();
    }
}

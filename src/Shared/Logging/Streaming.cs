namespace DebugTree.Adapters;

/// <summary>Decides what a logging adapter streams, and where to.</summary>
internal static class Streaming
{
    /// <summary>Streams the default tree. A tree that the user gave is theirs to flush, unless they gave a writer too.</summary>
    public static IDisposable? Start(
        TreeBuilder? tree, TextWriter? writer, StreamOptions? options, bool isBatchingChosen = false)
    {
        if (writer is not null)
            return (tree ?? Tree.Default).StreamTo(writer, options);
        if (tree is not null)
            return null;

        // A busy service must not wait for its console. A live stream is there to survive a kill, so it still does.
        options = options?.Clone() ?? new StreamOptions();
        if (!isBatchingChosen && options.Mode == StreamMode.Completed)
            options.BatchWhenBusy = true;
        return Tree.Default.StreamTo(options: options);
    }
}

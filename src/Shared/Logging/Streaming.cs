namespace DebugTree.Adapters;

internal static class Streaming
{
    /// <summary>Streams the default tree. A tree that the user gave is theirs to flush, unless they gave a writer too.</summary>
    public static IDisposable? Start(TreeBuilder? tree, TextWriter? writer, StreamOptions? options) =>
        tree is not null && writer is null ? null : (tree ?? Tree.Default).StreamTo(writer, options);
}

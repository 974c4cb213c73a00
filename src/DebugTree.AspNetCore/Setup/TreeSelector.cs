using Microsoft.Extensions.Options;
using SerilogAdapter = DebugTree.Adapters.SerilogAdapter<Microsoft.Extensions.Logging.ILoggerFactory>;

namespace DebugTree.AspNetCore;

/// <summary>Which tree has the requests: the one that their events go to.</summary>
internal sealed class TreeSelector(OutputPolicy output) : IPostConfigureOptions<DebugTreeLoggerOptions>
{
    private static readonly StreamOptions Unchanged = new();

    private TreeBuilder? _readable;

    /// <summary>Set before the provider's options are first read.</summary>
    public SerilogAdapter.Connection? Sink { get; set; }

    /// <summary>The tree that the sink or the provider was given, if any.</summary>
    public TreeBuilder? Given { get; private set; }

    public bool IsDisabled => !(Given ?? Tree.Current).IsEnabled;

    public OutputPolicy Output => output;

    public bool ShowsEmptyScopes { get; private set; } = true;

    public void PostConfigure(string? name, DebugTreeLoggerOptions options)
    {
        ShowsEmptyScopes = options.ShowEmptyScopes;
        Given = Sink?.Tree ?? options.Tree;
        var tree = Given ?? Tree.Default;
        MakeReadable(tree);
        if (Sink is not null)
            LeaveStreamingToSink(options, tree);
        output.Apply(options);
    }

    // The provider does not stream a tree that it is given. Its stream would override what the sink was told to keep.
    private static void LeaveStreamingToSink(DebugTreeLoggerOptions options, TreeBuilder tree)
    {
        options.Tree = tree;
        if (options.Writer is null && IsChanged(options.Stream))
            TreeDiagnostics.Warn(new InvalidOperationException(
                "Logging:DebugTree:Stream has no effect, since WriteTo.DebugTree() writes the trees. "
                + "Use that sink's stream argument."));
    }

    private static bool IsChanged(StreamOptions stream) =>
        stream.Keep is not null
        || stream.Mode != Unchanged.Mode
        || stream.MaxWait != Unchanged.MaxWait
        || stream.MaxBlock != Unchanged.MaxBlock;

    // Once, so that a reload undoes nothing that the user has set since.
    private void MakeReadable(TreeBuilder tree)
    {
        if (_readable == tree)
            return;

        _readable = tree;
        tree.Format.FoldRepeats = true;
    }
}

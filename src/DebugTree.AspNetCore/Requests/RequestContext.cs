namespace DebugTree.AspNetCore;

/// <summary>A running request, hub call or worker. Its flow finds it as <see cref="Current"/>.</summary>
internal sealed class RequestContext : IDisposable
{
    private static readonly AsyncLocal<RequestContext?> InFlow = new();
    private static readonly TreeBuilder DisabledTree = new() { IsEnabled = false };

    private ThrowSites? _throwSites;
    private RepeatedQueries? _queries;
    private NpgsqlCommands? _npgsqlCommands;
    private WithheldExceptions? _withheld;

    private RequestContext(RequestRecorder recorder, TreeBuilder tree, Visibility visibility)
    {
        Recorder = recorder;
        Tree = tree;
        Visibility = visibility;
    }

    public static RequestContext? Current => InFlow.Value;

    /// <summary>Tells apart the applications of one process.</summary>
    public RequestRecorder Recorder { get; }

    public RequestTreeOptions Options => Recorder.Options;

    public TreeBuilder Tree { get; }

    public Visibility Visibility { get; private set; }

    public bool IsLeftOut => Visibility is Visibility.Transport or Visibility.Undecided or Visibility.Excluded;

    /// <summary>For a hub call, the request of its connection.</summary>
    public RequestContext? Carrier { get; } = Current;

    public ScopedBranch Root { get; private set; }

    /// <summary>For a worker, which has these in place of one root.</summary>
    public WorkerTurns? Turns { get; private init; }

    /// <summary>Whether the path is hidden, and routing has not found a pattern to show yet.</summary>
    public bool AwaitsPattern { get; set; }

    /// <summary>The whole path, while the root shows only its words.</summary>
    public string? HeldPath { get; set; }

    public ScopedBranch Endpoint { get; set; }

    /// <summary>Whether the root was closed while the work goes on, as a WebSocket's is.</summary>
    public bool HasEnded { get; private set; }

    /// <summary>Whether an excluded request is over. What still logs on its flow is work that it started.</summary>
    public bool IsOutlived { get; set; }

    /// <summary>Whether an event has brought it into the tree, though it is left out.</summary>
    public bool IsRevealed { get; private set; }

    public ThrowSites ThrowSites => LazyInitializer.EnsureInitialized(ref _throwSites);

    public RepeatedQueries Queries => LazyInitializer.EnsureInitialized(ref _queries);

    public NpgsqlCommands NpgsqlCommands => LazyInitializer.EnsureInitialized(ref _npgsqlCommands);

    /// <summary>Call it from an async method, whose end undoes what this sets in the flow.</summary>
    public static RequestContext Begin(
        RequestRecorder recorder, TreeBuilder tree, string label, in NodeDetails details, Visibility visibility)
    {
        var options = BranchOptions.NewRoot | BranchOptions.Timed;

        // A live stream would write the root before routing has masked its path, or found its pattern.
        if (visibility != Visibility.Shown || (tree.HasLiveStream && RequestText.IsRequest(details)))
            options |= BranchOptions.HiddenWhileEmpty;

        var call = new RequestContext(recorder, tree, visibility);
        InFlow.Value = call;
        var current = call.IsLeftOut ? DisabledTree : tree;
        if (DebugTree.Tree.Current != current)
            DebugTree.Tree.Use(current);

        // Last, since a branch closes faster if nothing else in the flow's context has changed since it opened.
        call.Root = tree.AddBranch(label, details, options);

        // A recording keeps no label on its branches, and masking a route value needs this one.
        if (call.Root.Owned is { Label.Length: 0 } root)
            root.SetLabel(label, properties: null);
        return call;
    }

    public static RequestContext ForWorker(RequestRecorder recorder, TreeBuilder tree, string name) =>
        new(recorder, tree, Visibility.Shown) { Turns = new WorkerTurns(tree, name) };

    public static void Use(RequestContext? worker) => InFlow.Value = worker;

    /// <summary>Records an undecided call from here on. Call it from an async method.</summary>
    public void Show()
    {
        Visibility = Visibility.Shown;
        DebugTree.Tree.Use(Tree);
    }

    /// <summary>Makes its tree current again, for an event that is taken though the call is left out.</summary>
    public IDisposable Reveal()
    {
        IsRevealed = true;
        return DebugTree.Tree.Use(Tree);
    }

    /// <summary>Makes this the flow's request, until the calling async method ends.</summary>
    public void Resume()
    {
        InFlow.Value = this;
        DebugTree.Tree.Use(Tree);
        Root.Resume();
    }

    /// <summary>Shows an exception in the branch where it was thrown, unless it is shown already.</summary>
    public void MarkThrowSite(Exception error)
    {
        if (ShownExceptions.TryAdd(error, this))
            ThrowSites.Of(error, otherwise: Tree.CurrentBranch).Fail(error);
    }

    /// <summary>The same for one that middleware may handle, in which case the stock console prints nothing.</summary>
    public void MarkEscaped(Exception error)
    {
        if (Options.ShowHandledExceptions)
            MarkThrowSite(error);
        else if (!ShownExceptions.Contains(error))
            LazyInitializer.EnsureInitialized(ref _withheld).Add(error, ThrowSites.Of(error, Tree.CurrentBranch));
    }

    public void NoteThrown(Exception error)
    {
        ThrowSites.Note(error, Tree.CurrentBranch);
        _npgsqlCommands?.NoteThrown(error);
    }

    public void EndEarly(int status)
    {
        if (Visibility == Visibility.Shown)
            Root.Return(status);
        Endpoint.Dispose();
        Dispose();
    }

    public void Dispose()
    {
        _npgsqlCommands?.EndAll();
        _withheld?.ShowTypes();
        if (!HasEnded)
            _queries?.Summarize(Root);
        HasEnded = true;
        _throwSites?.Clear();
        Root.CloseAsIs();
    }
}

using Microsoft.Extensions.Logging;

namespace DebugTree.AspNetCore;

/// <summary>Streams requests into a history, which the page reads. It keeps nothing until it is started.</summary>
internal sealed class RequestStore(
    RequestSettings settings, TreeSelector trees, EventRouter route, ILoggerFactory loggers) : IDisposable
{
    // It makes no request wait, and cuts no tree in two.
    private static readonly StreamOptions NonBlocking =
        new() { MaxBlock = TimeSpan.Zero, MaxWait = Timeout.InfiniteTimeSpan };

    // A link from before a restart must not lead to another request.
    private readonly string _run = Guid.NewGuid().ToString("N")[..6];
    private readonly RequestHistory _requests = new();
    private IDisposable? _stream;
    private long _count;
    private long _changes;

    private TreeBuilder Source => trees.Given ?? Tree.Default;

    // A user's TimeProvider is behind it, so it is read outside the lock.
    private DateTimeOffset Now => new(Source.Store.Clock.Now(), TimeSpan.Zero);

    public void Start()
    {
        route.Start(loggers);
        trees.Output.HasPage = true;
        _stream ??= Source.StreamNodes(Add, NonBlocking);
    }

    /// <summary>Null if nothing has changed since the list that had this version.</summary>
    public RequestList? ListUnless(string knownVersion)
    {
        var now = Now;
        lock (_requests)
        {
            var version = $"{_run}-{_changes}";
            if (version == knownVersion)
                return null;
            return new RequestList(version, [.. _requests.OldestFirst.Select(request => request.Summary(now))]);
        }
    }

    public TreeNode? Find(string id)
    {
        var now = Now;
        lock (_requests)
            return _requests.OldestFirst.FirstOrDefault(request => request.Id == id)?.ToTree(now);
    }

    public List<TreeNode> All()
    {
        var now = Now;
        lock (_requests)
            return [.. _requests.OldestFirst.Select(request => request.ToTree(now))];
    }

    public void Dispose() => _stream?.Dispose();

    private void Add(TreeNode piece)
    {
        if (!RequestText.IsRoot(piece))
            return;

        lock (_requests)
        {
            _requests.Add(piece, nextId: () => $"{_run}-{++_count}");
            _requests.TrimTo(settings.Current.MaxPageRequests);
            _changes++;
        }
    }
}

using Microsoft.Extensions.Logging;

namespace DebugTree.AspNetCore;

/// <summary>The latest requests, bounded in count and in memory. It keeps nothing until it is started.</summary>
internal sealed class RequestStore(
    RequestSettings settings, TreeSelector trees, EventRouter route, ILoggerFactory loggers) : IDisposable
{
    private const long MaxBytes = 32 << 20;

    // It makes no request wait, and cuts no tree in two.
    private static readonly StreamOptions NonBlocking =
        new() { MaxBlock = TimeSpan.Zero, MaxWait = Timeout.InfiniteTimeSpan };

    // A link from before a restart must not lead to another request.
    private readonly string _run = Guid.NewGuid().ToString("N")[..6];
    private readonly Queue<KeptRequest> _requests = new();
    private readonly Dictionary<long, KeptRequest> _byRootId = [];
    private IDisposable? _stream;
    private long _bytes;
    private long _count;
    private long _changes;

    public void Start()
    {
        route.Start(loggers);
        trees.Output.HasPage = true;
        _stream ??= (trees.Given ?? Tree.Default).StreamNodes(Add, NonBlocking);
    }

    /// <summary>Null if nothing has changed since the list that had this version.</summary>
    public RequestList? ListUnless(string knownVersion)
    {
        lock (_requests)
        {
            var version = $"{_run}-{_changes}";
            if (version == knownVersion)
                return null;
            return new RequestList(version, [.. _requests.Select(static request => request.Summary())]);
        }
    }

    public TreeNode? Find(string id)
    {
        lock (_requests)
            return _requests.FirstOrDefault(request => request.Id == id)?.ToTree();
    }

    public List<TreeNode> All()
    {
        lock (_requests)
            return [.. _requests.Select(static request => request.ToTree())];
    }

    public void Dispose() => _stream?.Dispose();

    private void Add(TreeNode piece)
    {
        if (!RequestText.IsRoot(piece))
            return;

        lock (_requests)
        {
            var request = _byRootId.GetValueOrDefault(piece.RecordedId) ?? Begin(piece.RecordedId);
            _bytes -= request.Bytes;
            request.Add(piece);
            _bytes += request.Bytes;
            _changes++;
            DropOldest();
        }
    }

    private KeptRequest Begin(long rootId)
    {
        _count++;
        var request = new KeptRequest($"{_run}-{_count}", rootId);
        _requests.Enqueue(request);
        _byRootId[rootId] = request;
        return request;
    }

    private void DropOldest()
    {
        while (_requests.Count > settings.Current.MaxPageRequests || _bytes > MaxBytes)
        {
            var oldest = _requests.Dequeue();
            _bytes -= oldest.Bytes;
            _byRootId.Remove(oldest.RootId);
        }
    }
}

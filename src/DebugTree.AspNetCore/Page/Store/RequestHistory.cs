namespace DebugTree.AspNetCore;

/// <summary>
/// The kept requests, bounded in count and in memory. The oldest give way first, except that failed and running ones
/// stay for as long as they take at most half of the room. Its owner's lock guards it.
/// </summary>
internal sealed class RequestHistory
{
    private const long MaxBytes = 32 << 20;

    // Each spared request is older than all recent ones.
    private readonly List<KeptRequest> _spared = [];
    private readonly Queue<KeptRequest> _recent = new();
    private readonly Dictionary<long, KeptRequest> _byRootId = [];
    private long _bytes;
    private long _sparedBytes;

    public IEnumerable<KeptRequest> OldestFirst => _spared.Concat(_recent);

    /// <param name="piece">A whole request, or a part of a slow one.</param>
    /// <param name="nextId">Gives the id of a new request.</param>
    public void Add(TreeNode piece, Func<string> nextId)
    {
        if (!_byRootId.TryGetValue(piece.RecordedId, out var request))
        {
            request = new KeptRequest(nextId(), piece.RecordedId);
            _byRootId[request.RootId] = request;
            _recent.Enqueue(request);
        }

        var bytesBefore = request.Bytes;
        request.Add(piece);
        _bytes += request.Bytes - bytesBefore;
        if (request.IsSpared)
            _sparedBytes += request.Bytes - bytesBefore;
    }

    public void TrimTo(int maxCount)
    {
        while (_byRootId.Count > maxCount || _bytes > MaxBytes)
        {
            var sparesTooMuch = _spared.Count > maxCount / 2 || _sparedBytes > MaxBytes / 2;
            var onlyNewestIsLeft = _recent.Count <= 1 && _spared.Count > 0;
            if (sparesTooMuch || onlyNewestIsLeft)
                DropSpared();
            else
                SpareOrDrop(_recent.Dequeue());
        }
    }

    private static bool IsWorthSparing(KeptRequest request) => request.HasFailure || request.IsRunning;

    private void SpareOrDrop(KeptRequest request)
    {
        if (!IsWorthSparing(request))
        {
            Forget(request);
            return;
        }

        request.IsSpared = true;
        _spared.Add(request);
        _sparedBytes += request.Bytes;
    }

    // One that was spared while it ran may have succeeded since, and then goes before any failure.
    private void DropSpared()
    {
        var request = _spared.Find(static each => !IsWorthSparing(each)) ?? _spared[0];
        _spared.Remove(request);
        _sparedBytes -= request.Bytes;
        Forget(request);
    }

    private void Forget(KeptRequest request)
    {
        _bytes -= request.Bytes;
        _byRootId.Remove(request.RootId);
    }
}

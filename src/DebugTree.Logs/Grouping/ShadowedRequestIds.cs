namespace DebugTree.Logs;

/// <summary>
/// Finds the request of an event whose own <c>{RequestId}</c> hides the server's, in a log with no trace ids. It is the
/// only request that is running on that connection for that path.
/// </summary>
internal sealed class ShadowedRequestIds
{
    private const int MaxRunning = 10_000;

    // The id of the running request, or null if there are several.
    private readonly Dictionary<(string Connection, string Path), string?> _running = [];

    public void Correct(LogEntry entry)
    {
        if (entry is not { TraceId: null, RequestId: { } id, RequestPath: { } path })
            return;
        if (entry.ConnectionId is not { } connection)
            return;

        var key = (connection, path);
        var isKnown = _running.TryGetValue(key, out var serversId);
        if (entry.MayHaveOwnRequestId)
        {
            entry.Request = serversId ?? id;
            return;
        }

        if (_running.Count == MaxRunning)
            _running.Clear();

        if (entry.EndsRequest)
            _running.Remove(key);
        else if (!isKnown)
            _running[key] = id;
        else if (serversId != id)
            _running[key] = null;
    }
}

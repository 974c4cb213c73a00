using System.Diagnostics;
using DebugTree.Threading;
using Serilog.Events;

namespace DebugTree.Adapters;

/// <summary>
/// Gives the events of one request, or else of one trace, one key. <c>RequestId</c> alone will not do, since a hole or
/// a scope of the user's own may have that name, and then hides the server's.
/// </summary>
internal sealed class WorkKeys
{
    private const string KeyOnActivity = "DebugTree.Request";
    private const int MaxRecent = 1024;

    private readonly object _remembering = new();

    // The latest request of each trace and connection. Two generations bound the memory, and keep what is in use.
    private Dictionary<string, Request> _recent = [];
    private Dictionary<string, Request> _older = [];

    /// <summary>Null if the event tells of no request and no trace.</summary>
    public string? Of(LogEvent logEvent)
    {
        var id = logEvent.HasHole(EventFacts.RequestId) ? null : logEvent.Text(EventFacts.RequestId);
        if (logEvent.Path() is null)
            return id ?? logEvent.TraceId?.ToHexString();
        if (logEvent.RequestActivity() is { } activity && EventFacts.IsHosts(activity))
            return ByActivity(activity, id);

        // A message that names both the id and the path means that request.
        var connection = logEvent.Text("ConnectionId");
        var hasOrigin = logEvent.TraceId is not null || connection is not null;
        if (!hasOrigin || (id is null && logEvent.HasHole(EventFacts.RequestPath)))
            return logEvent.Text(EventFacts.RequestId);
        return ByOrigin($"{logEvent.TraceId} {connection}", id);
    }

    // Kestrel's look like 0HNQVF0RU7S4L:00000001.
    private static bool IsKestrels(string? id) => id is { Length: 22 } && id[13] == ':';

    private static string? ByActivity(Activity activity, string? id)
    {
        if (activity.GetCustomProperty(KeyOnActivity) is string known)
            return known;

        // The server's id is the better key, since a hub's calls have that but not the activity.
        var key = IsKestrels(id) ? id : activity.Id;
        activity.SetCustomProperty(KeyOnActivity, key);
        return key;
    }

    private static Request Follow(Request? latest, string origin, string? id)
    {
        if (latest is null)
            return new Request(id ?? origin, id);
        if (id is null || id == latest.Id)
            return latest;
        if (latest.Id is null)
            return latest with { Id = id };

        var isUsers = IsKestrels(latest.Id) && !IsKestrels(id);
        return isUsers ? latest : new Request(id, id);
    }

    private string ByOrigin(string origin, string? id)
    {
        using var _ = new QuietLock(_remembering);
        if (!_recent.TryGetValue(origin, out var latest))
            _older.TryGetValue(origin, out latest);
        if (_recent.Count == MaxRecent)
        {
            _older = _recent;
            _recent = [];
        }

        var request = Follow(latest, origin, id);
        _recent[origin] = request;
        return request.Key;
    }

    /// <param name="Key">The key that its first event got.</param>
    /// <param name="Id">The server's id for it, once an event has told.</param>
    private sealed record Request(string Key, string? Id);
}

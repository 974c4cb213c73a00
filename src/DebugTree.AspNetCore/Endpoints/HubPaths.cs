using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing.Patterns;

namespace DebugTree.AspNetCore;

/// <summary>Tells SignalR's polls, sends and event streams from other requests, before routing has seen them.</summary>
internal sealed class HubPaths
{
    private const int LengthOfConnectionToken = 22;

    private readonly ConcurrentDictionary<string, RoutePattern> _patterns = new(StringComparer.OrdinalIgnoreCase);

    public void Add(RoutePattern pattern) => _patterns["/" + pattern.RawText?.Trim('/')] = pattern;

    public bool Contains(string path) => _patterns.ContainsKey(path);

    /// <summary>Whether it names a connection, and its path ends in a hub's, after any path base.</summary>
    public bool Resembles(HttpRequest request)
    {
        if (!NamesConnection(request.QueryString.Value ?? ""))
            return false;

        var segments = (request.Path.Value ?? "").Split('/', StringSplitOptions.RemoveEmptyEntries);
        return _patterns.Any(hub => EndsLike(hub.Value.PathSegments, segments));
    }

    // Request.Query would parse the query of every request.
    private static bool NamesConnection(string query) =>
        query.Contains("id=", StringComparison.Ordinal)
        && Array.Exists(
            query.Split('?', '&'), static pair => pair is ['i', 'd', '=', .. { Length: LengthOfConnectionToken }]);

    private static bool EndsLike(IReadOnlyList<RoutePatternPathSegment> pattern, string[] segments) =>
        segments.Length >= pattern.Count && pattern.Zip(segments[^pattern.Count..], Fits).All(static fits => fits);

    private static bool Fits(RoutePatternPathSegment pattern, string segment) =>
        pattern.Parts is not [RoutePatternLiteralPart literal]
        || literal.Content.Equals(segment, StringComparison.OrdinalIgnoreCase);
}

using Microsoft.AspNetCore.Http;

namespace DebugTree.AspNetCore;

/// <summary>The page's part of the outermost middleware, which sees requests as the client sent them.</summary>
internal sealed class PagePaths
{
    private volatile string[] _paths = [];

    public static bool IsValidPath(string path) =>
        path.StartsWith('/') && path.Trim('/').Length > 0 && path.AsSpan().IndexOfAny("{}?#*") < 0;

    public void Add(string path) => _paths = [.. _paths, path.TrimEnd('/')];

    /// <returns>Whether the path ends like a page's. A path base or a group may come before that.</returns>
    public bool Prepare(HttpContext context)
    {
        var paths = _paths;
        if (paths.Length == 0)
            return false;

        // Any path may be rewritten to the page's, so every request is filtered.
        var visit = new PageRequest(context);
        context.Features.Set(visit);

        var path = (context.Request.Path.Value ?? "").TrimEnd('/');
        var mayBeForPage = Array.Exists(paths, page => path.EndsWith(page, StringComparison.OrdinalIgnoreCase));

        // A CORS middleware that comes before routing answers a preflight itself.
        var isPreflight = HttpMethods.IsOptions(context.Request.Method);
        if (isPreflight && Array.Exists(paths, page => path.Equals(page, StringComparison.OrdinalIgnoreCase)))
            visit.ContentSecurityPolicy = PageContent.PolicyOfData;
        return mayBeForPage;
    }
}

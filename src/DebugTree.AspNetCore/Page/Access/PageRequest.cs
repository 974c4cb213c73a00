using Microsoft.AspNetCore.Http;

namespace DebugTree.AspNetCore;

/// <summary>
/// What must happen before any middleware, in case a request reaches the page: checking its origin while its forwarding
/// headers are still there, and registering to set the response's headers last.
/// </summary>
internal sealed class PageRequest
{
    private readonly HttpResponse _response;

    public PageRequest(HttpContext context)
    {
        _response = context.Response;
        ArrivedLocally = LocalRequest.Is(context);

        // OnStarting callbacks run in reverse order, so this one runs last.
        _response.OnStarting(static visit => ((PageRequest)visit).SetHeaders(), this);
    }

    public bool ArrivedLocally { get; }

    /// <summary>Null unless the page answers.</summary>
    public string? ContentSecurityPolicy { get; set; }

    private static bool IsPageEndpoint(Endpoint? endpoint) =>
        endpoint?.Metadata.GetMetadata<PageEndpoint>() is not null;

    private static bool IsCorsHeader(string name) =>
        name.StartsWith("Access-Control-", StringComparison.OrdinalIgnoreCase);

    private Task SetHeaders()
    {
        // A middleware may have answered in the page's place.
        var isPage = ContentSecurityPolicy is not null || IsPageEndpoint(_response.HttpContext.GetEndpoint());
        if (!isPage)
            return Task.CompletedTask;

        // The application's own CORS policy would let any site that the developer visits read the trees.
        var headers = _response.Headers;
        foreach (var name in headers.Keys.Where(IsCorsHeader).ToList())
            headers.Remove(name);

        headers.ContentSecurityPolicy = ContentSecurityPolicy ?? PageContent.PolicyOfData;
        headers.CacheControl = "no-store";
        headers.XContentTypeOptions = "nosniff";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        headers["Referrer-Policy"] = "no-referrer";
        return Task.CompletedTask;
    }
}

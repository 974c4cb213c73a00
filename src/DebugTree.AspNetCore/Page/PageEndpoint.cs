using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.OutputCaching;

namespace DebugTree.AspNetCore;

/// <summary>Serves the page. Its parts differ only in their query, so their links hold under any path base.</summary>
internal sealed class PageEndpoint(PageAccess access, RequestStore store)
{
    private const string Html = "text/html; charset=utf-8";

    public async Task ServeAsync(HttpContext context)
    {
        // There is none where the page is off.
        if (context.Features.Get<PageRequest>() is not { } visit)
        {
            context.Response.StatusCode = StatusCodes.Status404NotFound;
            return;
        }

        KeepOutOfCaches(context);
        visit.ContentSecurityPolicy = PageContent.PolicyOfData;
        if (!await access.AdmitAsync(context, visit))
            return;

        var method = context.Request.Method;
        if (HttpMethods.IsGet(method) || HttpMethods.IsHead(method))
            await AnswerAsync(context.Request.Query, context.Response, visit);
        else
            RefuseMethod(context.Response);
    }

    // The application's caches would answer without the access check. They decide before the headers are final.
    private static void KeepOutOfCaches(HttpContext context)
    {
        context.Response.Headers.CacheControl = "no-store";
        context.Features.Get<IOutputCacheFeature>()?.Context.AllowCacheStorage = false;
    }

    private static void RefuseMethod(HttpResponse response)
    {
        response.StatusCode = StatusCodes.Status405MethodNotAllowed;
        response.Headers.Allow = "GET, HEAD";
    }

    private static Task SendAsync(HttpResponse response, string contentType, string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        response.ContentType = contentType;
        response.ContentLength = bytes.Length;
        return response.Body.WriteAsync(bytes).AsTask();
    }

    private static Task SendGoneAsync(HttpResponse response)
    {
        response.StatusCode = StatusCodes.Status404NotFound;
        return SendAsync(response, "text/plain; charset=utf-8", "This request is no longer kept.");
    }

    private Task AnswerAsync(IQueryCollection query, HttpResponse response, PageRequest visit)
    {
        if (query.TryGetValue("list", out var knownVersion))
            return SendListAsync(response, knownVersion.ToString());
        if (query.TryGetValue("download", out var downloaded))
            return SendFileAsync(response, downloaded.ToString());
        if (query.TryGetValue("request", out var shown))
            return SendViewerAsync(response, visit, shown.ToString());

        visit.ContentSecurityPolicy = PageContent.PolicyOfList;
        return SendAsync(response, Html, PageContent.List);
    }

    private Task SendListAsync(HttpResponse response, string knownVersion)
    {
        if (store.ListUnless(knownVersion) is { } list)
            return SendAsync(response, "application/json", list.ToJson());

        response.StatusCode = StatusCodes.Status204NoContent;
        return Task.CompletedTask;
    }

    private Task SendViewerAsync(HttpResponse response, PageRequest visit, string id)
    {
        if (store.Find(id) is not { } tree)
            return SendGoneAsync(response);

        visit.ContentSecurityPolicy = PageContent.PolicyOfViewer;
        return SendAsync(response, Html, PageContent.Viewer(tree));
    }

    private Task SendFileAsync(HttpResponse response, string id)
    {
        if (id == "all")
            return SendFileAsync(response, "requests", store.All());

        return store.Find(id) is { } tree ? SendFileAsync(response, $"request-{id}", [tree]) : SendGoneAsync(response);
    }

    private static Task SendFileAsync(HttpResponse response, string name, IEnumerable<TreeNode> trees)
    {
        var file = new StringWriter();
        TreeFile.Write(file, trees);
        response.Headers.ContentDisposition = $"attachment; filename=\"{name}.tree\"";
        return SendAsync(response, "application/jsonl; charset=utf-8", file.ToString());
    }
}

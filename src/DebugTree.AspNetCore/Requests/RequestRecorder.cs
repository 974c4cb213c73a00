using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;

namespace DebugTree.AspNetCore;

/// <summary>Opens each request's root, and gives it its status when the request ends.</summary>
internal sealed class RequestRecorder(RequestSettings settings, TreeSelector trees, PagePaths pages)
{
    public RequestTreeOptions Options => settings.Current;

    /// <summary>The tree that the calling flow records into.</summary>
    public TreeBuilder CurrentTree => trees.Given ?? Tree.Current;

    public bool IsOn => trees.Output.RecordsRequests;

    /// <summary>The calling flow's request, if it is this application's and its calls are recorded.</summary>
    public RequestContext? CurrentCall =>
        RequestContext.Current is { IsLeftOut: false } call && call.Recorder == this && IsOn ? call : null;

    public HubPaths Hubs { get; } = new();

    public Task RecordAsync(HttpContext context, RequestDelegate next)
    {
        var mayBeForPage = pages.Prepare(context);
        var tree = CurrentTree;
        return tree.IsEnabled && IsOn ? RecordAsync(context, next, tree, mayBeForPage) : next(context);
    }

    private async Task RecordAsync(HttpContext context, RequestDelegate next, TreeBuilder tree, bool mayBeForPage)
    {
        var options = Options;
        var visibility = VisibilityOf(context, options);
        if (mayBeForPage && visibility == Visibility.Shown)
            visibility = Visibility.Undecided;

        var path = RequestText.Path(context.Request, options);

        // A recording cannot take back what it has written, and only routing knows which part of a path is a secret.
        var firstPath = tree.Sink is not null && options.ShowPaths ? RequestText.WithoutValues(path) : path;
        var label = RequestText.Label(context.Request, firstPath, options);
        var details = new NodeDetails { Properties = RequestText.Properties(context, firstPath) };
        using var call = RequestContext.Begin(this, tree, label, details, visibility);
        call.HeldPath = firstPath == path ? null : path;
        call.AwaitsPattern = !options.ShowPaths;
        if (visibility == Visibility.Shown)
            RequestText.AddHeaders(call.Root, context.Request.Headers, options);
        if (MayBecomeSocket(context.Request))
            EndAtUpgrade(context, call);

        try
        {
            await next(context);
        }
        catch (Exception error)
        {
            ResponseOutcome.Record(call, context, error);
            throw;
        }
        finally
        {
            RequestRoute.ShowHeldPath(call, context, values: null);
            call.IsOutlived = visibility == Visibility.Excluded;
        }

        if (context.Features.Get<IExceptionHandlerFeature>() is { } handled)
            call.MarkEscaped(handled.Error);
        ResponseOutcome.Record(call, context, unhandled: null);
    }

    private static bool MayBecomeSocket(HttpRequest request) =>
        request.Headers.Upgrade.Count > 0 || HttpMethods.IsConnect(request.Method);

    // A socket may live for days. What is recorded on it later comes as trees of its own, marked as continued.
    private static void EndAtUpgrade(HttpContext context, RequestContext call) => context.Response.OnStarting(() =>
    {
        var status = context.Response.StatusCode;
        var isTunnel = HttpMethods.IsConnect(context.Request.Method) && status == StatusCodes.Status200OK;
        if (isTunnel || status == StatusCodes.Status101SwitchingProtocols)
            call.EndEarly(status);
        return Task.CompletedTask;
    });

    private Visibility VisibilityOf(HttpContext context, RequestTreeOptions options)
    {
        var path = context.Request.Path.Value ?? "";
        for (var i = 0; i < options.ExcludePaths.Count; i++)
        {
            if (PathPattern.Matches(options.ExcludePaths[i], path))
                return Visibility.Excluded;
        }

        if (MayBecomeSocket(context.Request))
            return Visibility.Shown;
        if (Hubs.Contains(path))
            return Visibility.Transport;

        return Hubs.Resembles(context.Request) ? Visibility.Undecided : Visibility.Shown;
    }
}

using Microsoft.AspNetCore.Http;

namespace DebugTree.AspNetCore;

/// <summary>How a request ended: the status that its client gets, and whether that is a failure.</summary>
internal static class ResponseOutcome
{
    public static void Record(RequestContext call, HttpContext context, Exception? unhandled)
    {
        var isAbandoned = unhandled is not null && IsAbandoned(context, unhandled);
        var hasThrown = unhandled is not null && !isAbandoned;
        if (hasThrown)
            call.MarkThrowSite(unhandled!);

        var isHidden = call.IsLeftOut && !call.IsRevealed;
        if (!hasThrown && (isHidden || call.HasEnded))
            return;

        var status = StatusOf(context, unhandled, isAbandoned);
        var hasFailedRpc = GrpcStatus.Record(call.Root, context.Response);
        call.Root.Return(status);
        if (hasThrown || hasFailedRpc || status >= StatusCodes.Status500InternalServerError)
            call.Root.Fail();
        else if (!context.Response.HasStarted && status != StatusCodes.Status499ClientClosedRequest)
            CorrectLater(call.Root, context.Response, status);
    }

    /// <summary>Whether an exception only means that the client has gone, which is no error.</summary>
    public static bool IsAbandoned(HttpContext context, Exception error) =>
        error is OperationCanceledException or IOException && context.RequestAborted.IsCancellationRequested;

    // The server can still change a response that has not started, as when its Content-Length is wrong.
    private static void CorrectLater(ScopedBranch root, HttpResponse response, int recorded) =>
        response.OnCompleted(() => Correct(root, response.StatusCode, recorded));

    private static Task Correct(ScopedBranch root, int status, int recorded)
    {
        if (status == recorded || status == StatusCodes.Status499ClientClosedRequest)
            return Task.CompletedTask;

        var level = status >= StatusCodes.Status500InternalServerError ? TreeLevel.Error : TreeLevel.Information;
        root.AddLeaf($"the server answered {status} instead", new NodeDetails { Level = level });
        return Task.CompletedTask;
    }

    private static int StatusOf(HttpContext context, Exception? unhandled, bool isAbandoned)
    {
        var status = context.Response.StatusCode;
        if (context.Response.HasStarted)
            return status;
        if (unhandled is null)
            return WasAborted(context) ? StatusCodes.Status499ClientClosedRequest : status;
        if (isAbandoned)
            return StatusCodes.Status499ClientClosedRequest;

        return unhandled is BadHttpRequestException bad ? bad.StatusCode : StatusCodes.Status500InternalServerError;
    }

    // A 5xx status stays, even if the client has gone.
    private static bool WasAborted(HttpContext context) =>
        context.Response.StatusCode < StatusCodes.Status500InternalServerError
        && context.RequestAborted.IsCancellationRequested;
}

using Microsoft.AspNetCore.Http;

namespace DebugTree.AspNetCore;

/// <summary>How a request ended: the status that its client gets, and whether that is a failure.</summary>
internal static class ResponseOutcome
{
    public static void Record(ServedCall call, HttpContext context, Exception? unhandled)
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

    /// <summary>Whether an exception only says that the client has gone, which the server takes for no error either.</summary>
    public static bool IsAbandoned(HttpContext context, Exception error) =>
        error is OperationCanceledException or IOException && context.RequestAborted.IsCancellationRequested;

    // The server has the last word on a response that has not started, as when its Content-Length is wrong.
    private static void CorrectLater(ScopedBranch root, HttpResponse response, int recorded) => response.OnCompleted(() =>
    {
        var status = response.StatusCode;
        if (status == recorded || status == StatusCodes.Status499ClientClosedRequest)
            return Task.CompletedTask;

        var level = status >= StatusCodes.Status500InternalServerError ? TreeLevel.Error : TreeLevel.Information;
        root.AddLeaf($"the server answered {status} instead", new NodeDetails { Level = level });
        return Task.CompletedTask;
    });

    private static int StatusOf(HttpContext context, Exception? unhandled, bool isAbandoned)
    {
        var status = context.Response.StatusCode;
        if (context.Response.HasStarted)
            return status;
        if (unhandled is null)
            return IsUnheard(context) ? StatusCodes.Status499ClientClosedRequest : status;
        if (isAbandoned)
            return StatusCodes.Status499ClientClosedRequest;

        return unhandled is BadHttpRequestException bad ? bad.StatusCode : StatusCodes.Status500InternalServerError;
    }

    // A server error stays one, though nobody is left to hear of it.
    private static bool IsUnheard(HttpContext context) =>
        context.Response.StatusCode < StatusCodes.Status500InternalServerError && context.RequestAborted.IsCancellationRequested;
}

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
    }

    /// <summary>Whether an exception only says that the client has gone, which the server takes for no error either.</summary>
    public static bool IsAbandoned(HttpContext context, Exception error) =>
        error is OperationCanceledException or IOException && context.RequestAborted.IsCancellationRequested;

    private static int StatusOf(HttpContext context, Exception? unhandled, bool isAbandoned)
    {
        if (unhandled is null || context.Response.HasStarted)
            return context.Response.StatusCode;
        if (isAbandoned)
            return StatusCodes.Status499ClientClosedRequest;

        return unhandled is BadHttpRequestException bad ? bad.StatusCode : StatusCodes.Status500InternalServerError;
    }
}

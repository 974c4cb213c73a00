using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace DebugTree.AspNetCore;

/// <summary>A gRPC call always answers 200, and has its real status in a trailer.</summary>
internal static class GrpcStatus
{
    private const string Header = "grpc-status";

    /// <summary>gRPC's status codes, in the order of their numbers.</summary>
    private enum Code
    {
        OK,
        Cancelled,
        Unknown,
        InvalidArgument,
        DeadlineExceeded,
        NotFound,
        AlreadyExists,
        PermissionDenied,
        ResourceExhausted,
        FailedPrecondition,
        Aborted,
        OutOfRange,
        Unimplemented,
        Internal,
        Unavailable,
        DataLoss,
        Unauthenticated,
    }

    /// <returns>Whether the status is the server's fault, as a 5xx is.</returns>
    public static bool Record(ScopedBranch root, HttpResponse response)
    {
        var code = CodeOf(response);
        if (code == Code.OK)
            return false;

        root.AddLeaf($"gRPC status {code}");
        return code is Code.Unknown or Code.DeadlineExceeded or Code.Unimplemented
            or Code.Internal or Code.Unavailable or Code.DataLoss;
    }

    private static Code CodeOf(HttpResponse response)
    {
        if (response.ContentType?.StartsWith("application/grpc", StringComparison.OrdinalIgnoreCase) != true)
            return Code.OK;

        // A response without messages has it among the headers.
        var text = response.Headers[Header];
        if (text.Count == 0 && response.HttpContext.Features.Get<IHttpResponseTrailersFeature>() is { } feature)
            text = feature.Trailers[Header];
        return int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? (Code)number : Code.OK;
    }
}

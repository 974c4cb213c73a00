using System.Collections.Concurrent;
using System.Diagnostics;
using DebugTree.AspNetCore;
using DebugTree.Diagnostics;
using DebugTree.Lifetime;
using DebugTree.Run;

namespace DebugTree.Agent;

/// <summary>
/// Ties each HTTP call to the request that it becomes. For another process, it only records the call's key. A call to
/// this process's own server names its sender in a header, which that server removes before the application sees it.
/// </summary>
internal static class OutgoingRequests
{
    public const string SenderHeader = "DebugTree-Sender";

    private static readonly ConcurrentDictionary<string, RequestSender> Senders = new();

    /// <summary>Whether a server of this process listens on a port. Null if the process has no server.</summary>
    public static Func<int, bool>? IsOwnPort { get; set; }

    /// <summary>Harmless twice.</summary>
    public static void Install() => HttpCalls.Opened ??= TryLink;

    public static RequestSender? SenderOf(string header) => Senders.GetValueOrDefault(header);

    private static DisposeAction? TryLink(ScopedBranch call, HttpRequestMessage request)
    {
        try
        {
            if (request.RequestUri is not { IsAbsoluteUri: true } uri)
                return null;

            var node = call.Owned is { Fields.SinkState: CallTree tree } own ? new Place(tree, own.Id) : default;
            var isToSelf = uri.IsLoopback && IsOwnPort?.Invoke(uri.Port) == true;
            return isToSelf ? NameSender(node, request) : WriteKey(node, request, uri);
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
            return null;
        }
    }

    private static DisposeAction NameSender(Place node, HttpRequestMessage request)
    {
        var name = Guid.NewGuid().ToString("N");
        Senders[name] = new RequestSender(node, Coverage.SpotsOfFlow);
        request.Headers.TryAddWithoutValidation(SenderHeader, name);
        return new DisposeAction(() =>
        {
            request.Headers.Remove(SenderHeader);
            Senders.TryRemove(name, out _);
        });
    }

    private static DisposeAction WriteKey(Place node, HttpRequestMessage request, Uri uri)
    {
        var host = HeaderOf(request, "Host") ?? uri.Authority;
        var key = LinkRecords.KeyOf(request.Method.Method, host, uri.PathAndQuery);

        // If the program has an activity, HttpClient has made one for the call, and is about to send its id.
        var trace = LinkRecords.HashOf(HeaderOf(request, "traceparent") ?? Activity.Current?.Id);
        LinkRecords.Write(LinkKind.HttpCallStart, node, key, trace);
        return new DisposeAction(() => LinkRecords.Write(LinkKind.HttpCallEnd, node, key, trace));
    }

    // Any other way to read a header parses it, which may change what is sent.
    private static string? HeaderOf(HttpRequestMessage request, string name) =>
        request.Headers.NonValidated.TryGetValues(name, out var values) ? values.ToString() : null;
}

using DebugTree.Values;

namespace DebugTree.AspNetCore;

/// <summary>Makes each of HttpClient's requests a timed branch, up to the response's headers.</summary>
internal static class HttpCalls
{
    public const string ListenerName = "HttpHandlerDiagnosticListener";

    // These are the older events. Enabling the newer ones would make the handler start activities.
    public const string Request = "System.Net.Http.Request";
    public const string Response = "System.Net.Http.Response";
    private const string Error = "System.Net.Http.Exception";

    // One async method of the handler raises all three, so this is gone when that ends.
    private static readonly AsyncLocal<(ScopedBranch Branch, IDisposable? Link)> Sending = new();

    private static readonly RequestTreeOptions OutsideRequests = new() { ShowPaths = true };

    /// <summary>For <c>debugtree run</c>: gets each call. What it returns is disposed when that ends.</summary>
    public static Func<ScopedBranch, HttpRequestMessage, IDisposable?>? Opened { get; set; }

    public static bool Wants(string name) => name is Request or Response or Error;

    public static void Record(RequestContext call, string name, object payload) =>
        Record(call, call.Tree, name, payload);

    public static void RecordOutsideRequests(TreeBuilder tree, string name, object payload) =>
        Record(call: null, tree, name, payload);

    private static void Record(RequestContext? call, TreeBuilder tree, string name, object payload)
    {
        if (name == Request && Payload.Read<HttpRequestMessage>(payload, "Request") is { } request)
        {
            var branch = CallBranch.Open(call, tree, LabelOf(request, call?.Options ?? OutsideRequests));
            Sending.Value = (branch, Opened?.Invoke(branch, request));
        }
        else if (name == Error && Payload.Read<Exception>(payload, "Exception") is { } error)
        {
            CallBranch.Fail(Sending.Value.Branch, error);
        }
        else if (name == Response)
        {
            Sending.Value.Link?.Dispose();
            End(Sending.Value.Branch, payload);
        }
    }

    private static string LabelOf(HttpRequestMessage request, RequestTreeOptions options)
    {
        if (request.RequestUri is not { IsAbsoluteUri: true } uri)
            return request.Method.Method;

        // These parts leave out a user name and password.
        var parts = UriComponents.SchemeAndServer | (options.ShowPaths ? UriComponents.Path : 0);
        var place = uri.GetComponents(parts, UriFormat.UriEscaped);
        var query = QueryText.Shown(uri.Query, options);
        return TextMasking.Mask($"{request.Method.Method} {place}{query}");
    }

    private static void End(ScopedBranch branch, object payload)
    {
        if (Payload.Read<HttpResponseMessage>(payload, "Response") is { } response)
        {
            var status = branch.Return((int)response.StatusCode);
            if (status >= 500)
                branch.Fail();
        }
        else if (Payload.Read<object>(payload, "RequestTaskStatus") is TaskStatus.Canceled)
        {
            CallRecorder.SetResult(branch, "canceled");
        }

        branch.Dispose();
    }
}

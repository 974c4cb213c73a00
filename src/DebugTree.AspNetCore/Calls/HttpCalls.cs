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
    private static readonly AsyncLocal<ScopedBranch> Sending = new();

    public static bool Wants(string name) => name is Request or Response or Error;

    public static void Record(RequestContext call, string name, object payload)
    {
        if (name == Request && Payload.Read<HttpRequestMessage>(payload, "Request") is { } request)
            Sending.Value = CallBranch.Open(call, call.Tree, LabelOf(request, call.Options));
        else if (name == Error && Payload.Read<Exception>(payload, "Exception") is { } error)
            CallBranch.Fail(Sending.Value, error);
        else if (name == Response)
            End(Sending.Value, payload);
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

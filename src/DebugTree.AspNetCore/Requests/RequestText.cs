using DebugTree.Adapters;
using DebugTree.Values;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;

namespace DebugTree.AspNetCore;

/// <summary>What a request's root says.</summary>
internal static class RequestText
{
    private const string NoRoute = "(no route)";
    private const string IdProperty = "RequestId";
    private const string MethodProperty = "RequestMethod";
    private const string HubMethodProperty = "HubMethod";

    /// <summary>The path, or what stands for it until routing has found a pattern.</summary>
    public static string Path(HttpRequest request, RequestTreeOptions options)
    {
        if (!options.ShowPaths)
            return NoRoute;

        // As it was sent, with its escapes, so that no path can break a line or pass for a status.
        return TextMasking.Mask(request.PathBase.Add(request.Path).ToUriComponent(), new SecretScope(frame: null));
    }

    /// <summary>A path with an ellipsis for each segment that could be a secret.</summary>
    public static string WithoutValues(string path)
    {
        const int ShortestSecret = 4;
        var segments = path.Split('/');
        return string.Join('/', segments.Select(static each => MayBeSecret(each) ? "…" : each));

        static bool MayBeSecret(string segment) => segment.Length >= ShortestSecret && !segment.AsSpan().IsPlainWord();
    }

    public static string Label(HttpRequest request, string path, RequestTreeOptions options) =>
        string.Concat(request.Method, " ", path, QueryText.Shown(request.QueryString.Value, options));

    public static KeyValuePair<string, object?>[] Properties(HttpContext context, string path) =>
    [
        new(IdProperty, context.TraceIdentifier),
        new(MethodProperty, context.Request.Method),
        new(RouteValues.PathProperty, path),
    ];

    public static NodeDetails HubDetails(string method, string connectionId) => new()
    {
        Properties =
        [
            new(IdProperty, Guid.NewGuid().ToString("N")),
            new(HubMethodProperty, method),
            new("ConnectionId", connectionId),
        ],
    };

    public static bool IsRequest(in NodeDetails details) => details.Properties is [_, { Key: MethodProperty }, ..];

    /// <summary>Whether a node is the root of a request or a hub call.</summary>
    public static bool IsRoot(TreeNode node) =>
        node.Properties is [{ Key: IdProperty }, { Key: MethodProperty or HubMethodProperty }, ..];

    public static void AddHeaders(ScopedBranch root, IHeaderDictionary headers, RequestTreeOptions options)
    {
        var names = options.ShowHeaders;
        if (names.Count == 0)
            return;

        var showsAll = names.Contains("*");
        foreach (var (name, values) in headers)
        {
            if (showsAll || names.Contains(name, StringComparer.OrdinalIgnoreCase))
                root.AddLeaf($"{name}: {HeaderValue(name, values.ToString(), options)}");
        }
    }

    private static string HeaderValue(string name, string value, RequestTreeOptions options)
    {
        if (Masking.HidesInUrl(name))
        {
            FollowedSecrets.Follow(value);
            return ValueText.Masked;
        }

        // This one has the query string of the page that the browser is on.
        var queryStart = name.Equals(HeaderNames.Referer, StringComparison.OrdinalIgnoreCase) ? value.IndexOf('?') : -1;
        return queryStart < 0 ? value : value[..queryStart] + QueryText.Shown(value[queryStart..], options);
    }
}

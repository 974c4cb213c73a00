using DebugTree.Values;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;

namespace DebugTree.AspNetCore;

/// <summary>What a request's root says.</summary>
internal static class RequestText
{
    private const string IdProperty = "RequestId";
    private const string MethodProperty = "RequestMethod";
    private const string PathProperty = "RequestPath";
    private const string HubMethodProperty = "HubMethod";

    public static string Label(HttpRequest request, RequestTreeOptions options)
    {
        var query = QueryText.Shown(request.QueryString.Value, options);
        return $"{request.Method} {PathOf(request)}{query}";
    }

    public static NodeDetails Details(HttpContext context) => new()
    {
        Properties =
        [
            new(IdProperty, context.TraceIdentifier),
            new(MethodProperty, context.Request.Method),
            new(PathProperty, PathOf(context.Request)),
        ],
    };

    /// <summary>Masks a route value in the root's path, once routing has found the value's name.</summary>
    public static void MaskRouteValue(RequestContext call, string value)
    {
        var escaped = new PathString("/" + value).ToUriComponent()[1..];
        call.Label = WithoutWord(call.Label, escaped);
        call.Properties = [.. call.Properties.Select(Masked)];
        FollowedSecrets.Follow(value);
        call.Root.Relabel(call.Label, call.Properties);

        KeyValuePair<string, object?> Masked(KeyValuePair<string, object?> property) =>
            property is { Key: PathProperty, Value: string path }
                ? new(PathProperty, WithoutWord(path, escaped))
                : property;
    }

    public static NodeDetails HubDetails(string method, string connectionId) => new()
    {
        Properties =
        [
            new(IdProperty, Guid.NewGuid().ToString("N")),
            new(HubMethodProperty, method),
            new("ConnectionId", connectionId),
        ],
    };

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

    private static string WithoutWord(string text, string word)
    {
        for (var at = text.IndexOf('/') + 1; (at = text.IndexOf(word, at, StringComparison.Ordinal)) >= 0; at++)
        {
            var isWhole = !char.IsLetterOrDigit(text.AsSpan().At(at - 1))
                && !char.IsLetterOrDigit(text.AsSpan().At(at + word.Length));
            if (isWhole)
                text = text[..at] + ValueText.Masked + text[(at + word.Length)..];
        }

        return text;
    }

    // As it was sent, with its escapes, so that no path can break a line or pass for a status.
    private static string PathOf(HttpRequest request) =>
        TextMasking.Mask(request.PathBase.Add(request.Path).ToUriComponent(), new SecretScope(frame: null));
}

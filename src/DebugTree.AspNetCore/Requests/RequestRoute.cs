using DebugTree.Adapters;
using DebugTree.Values;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;

namespace DebugTree.AspNetCore;

/// <summary>Updates a request's root with what routing has found.</summary>
internal static class RequestRoute
{
    /// <summary>Puts the pattern where the path is hidden. The first pattern stays.</summary>
    public static void ShowPattern(RequestContext call, HttpContext context, string pattern)
    {
        if (!call.AwaitsPattern || IsReExecuted(context))
            return;

        call.AwaitsPattern = false;
        Relabel(call, context, pattern);
    }

    /// <summary>Shows the path that was held back until routing, without the values that are secrets.</summary>
    public static void ShowHeldPath(RequestContext call, HttpContext context, RouteValueDictionary? values)
    {
        if (call.HeldPath is not { } path)
            return;

        call.HeldPath = null;
        foreach (var secret in (values ?? []).Where(RouteValues.IsSecret))
            path = RouteValues.Without((string)secret.Value!, path);
        Relabel(call, context, path);
    }

    public static void MaskSecrets(RequestContext call, HttpContext context, RouteValueDictionary? values)
    {
        ShowHeldPath(call, context, values);
        if (values is null)
            return;

        foreach (var value in values)
        {
            if (RouteValues.IsSecret(value) && call.Root.Owned is { } root)
                RouteValues.Mask(call.Tree, root, (string)value.Value!);
        }
    }

    /// <summary>A conventional route serves many actions, so it gets the controller and the action filled in.</summary>
    public static string TextOf(RoutePattern pattern, Func<string, object?> requiredValueOf)
    {
        var isFilled = pattern.Parameters.Any(parameter => requiredValueOf(parameter.Name) is string);
        if (pattern.RawText is { } raw && !isFilled)
            return "/" + raw.TrimStart('~', '/');

        var segments = pattern.PathSegments.Select(segment => string.Concat(segment.Parts.Select(TextOfPart)));
        return "/" + string.Join('/', segments);

        string TextOfPart(RoutePatternPart part) => part switch
        {
            RoutePatternLiteralPart literal => literal.Content,
            RoutePatternSeparatorPart separator => separator.Content,
            RoutePatternParameterPart parameter =>
                requiredValueOf(parameter.Name) as string ?? $"{{{parameter.Name}{(parameter.IsOptional ? "?" : "")}}}",
            _ => ValueText.Masked,
        };
    }

    private static void Relabel(RequestContext call, HttpContext context, string path)
    {
        var label = RequestText.Label(context.Request, path, call.Options);
        call.Root.Relabel(label, RequestText.Properties(context, path));
    }

    // An error page's route is not the one that was requested.
    private static bool IsReExecuted(HttpContext context) =>
        context.Response.StatusCode >= StatusCodes.Status400BadRequest
        && (context.Features.Get<IExceptionHandlerFeature>() is not null
            || context.Features.Get<IStatusCodeReExecuteFeature>() is not null);
}

using System.Reflection;
using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.SignalR;

namespace DebugTree.AspNetCore;

/// <summary>Names an endpoint as its author would look for it.</summary>
internal static class EndpointLabel
{
    /// <summary>Null for a hub, whose calls are trees of their own, and for the page.</summary>
    public static string? Of(Endpoint endpoint)
    {
        var metadata = endpoint.Metadata;
        if (metadata.GetMetadata<HubMetadata>() is not null || metadata.GetMetadata<PageEndpoint>() is not null)
            return null;
        if (metadata.GetMetadata<ActionDescriptor>() is { } action)
            return Of(action);
        if (metadata.GetMetadata<ComponentTypeMetadata>() is { } component)
            return $"Page {component.Type.Name}";
        if (metadata.GetMetadata<MethodInfo>() is { DeclaringType: { } type } handler && !handler.Name.Contains('<'))
            return $"{type.Name}.{handler.Name}";

        return endpoint is RouteEndpoint route ? OfRoute(route) : endpoint.DisplayName;
    }

    public static string Of(ActionDescriptor descriptor) => descriptor switch
    {
        ControllerActionDescriptor action => $"{action.ControllerTypeInfo.Name}.{action.MethodInfo.Name}",
        PageActionDescriptor page => $"Page {page.ViewEnginePath}",
        _ => descriptor.DisplayName ?? "Action",
    };

    private static string OfRoute(RouteEndpoint route)
    {
        var pattern = "/" + route.RoutePattern.RawText?.TrimStart('/');
        var name = route.Metadata.GetMetadata<IEndpointNameMetadata>()?.EndpointName;
        return name is null ? $"Endpoint {pattern}" : $"{name} {pattern}";
    }
}

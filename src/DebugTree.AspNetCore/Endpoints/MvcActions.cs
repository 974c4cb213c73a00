using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.Extensions.Options;

namespace DebugTree.AspNetCore;

/// <summary>Makes an action a branch under <c>UseMvc</c>, which routes without endpoints.</summary>
internal sealed class MvcActions : IPostConfigureOptions<MvcOptions>, IAsyncResourceFilter, IOrderedFilter
{
    public int Order => int.MinValue;

    public void PostConfigure(string? name, MvcOptions options)
    {
        if (!options.EnableEndpointRouting)
            options.Filters.Add(this);
    }

    public async Task OnResourceExecutionAsync(ResourceExecutingContext context, ResourceExecutionDelegate next)
    {
        var http = context.HttpContext;
        if (RequestContext.Current is not { } call || http.GetEndpoint() is not null)
        {
            await next();
            return;
        }

        if (call.AwaitsPattern && PatternOf(context) is { } pattern)
            RequestRoute.ShowPattern(call, http, pattern);
        RequestRoute.MaskSecrets(call, http, context.RouteData.Values);
        if (call.Visibility == Visibility.Undecided)
            call.Show();

        var label = EndpointLabel.Of(context.ActionDescriptor);
        using var branch = call.IsLeftOut ? default : call.Tree.AddBranch(label, default, BranchOptions.Timed);
        call.Endpoint = branch;

        // MVC hands a filter the exception, and throws it again afterwards.
        var executed = await next();
        var error = executed.ExceptionHandled ? null : executed.Exception;
        if (error is null || ResponseOutcome.IsAbandoned(http, error))
            return;

        call.MarkEscaped(error);
        branch.Fail();
    }

    private static string? PatternOf(ActionContext context)
    {
        var action = context.ActionDescriptor;
        var template = action.AttributeRouteInfo?.Template
            ?? context.RouteData.Routers.OfType<Route>().LastOrDefault()?.RouteTemplate;
        if (template is null)
            return null;

        var pattern = RoutePatternFactory.Parse(template);
        return RequestRoute.TextOf(pattern, name => action.RouteValues.TryGetValue(name, out var value) ? value : null);
    }
}

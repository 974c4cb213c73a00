using DebugTree;
using DebugTree.AspNetCore;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Microsoft.AspNetCore.Builder;

/// <summary>Adds DebugTree's page to an application.</summary>
public static class DebugTreePageExtensions
{
    /// <summary>
    /// Serves a page with the latest requests and their trees. Without a policy it answers only in the Development
    /// environment, to a browser on the same machine with no proxy between. Elsewhere it is a 404, and keeps nothing.
    /// </summary>
    /// <param name="endpoints">The application, or a group of its routes.</param>
    /// <param name="path">Where the page is.</param>
    /// <param name="policy">An authorization policy. Whoever meets it gets the page, in any environment.</param>
    /// <returns>The page's endpoint. What is added to it can refuse more requests, but never fewer.</returns>
    /// <exception cref="InvalidOperationException"><c>AddDebugTree</c> or the policy is missing.</exception>
    public static IEndpointConventionBuilder MapDebugTree(
        this IEndpointRouteBuilder endpoints, string path = "/debugtree", string? policy = null)
    {
        var services = Require.NotNull(endpoints).ServiceProvider;
        if (!PagePaths.IsValidPath(Require.NotNull(path)))
        {
            var message =
                $"The page needs a plain path such as /debugtree, not \"{path}\". Name a policy with policy:.";
            throw new ArgumentException(message, nameof(path));
        }

        if (policy is not null)
            ArgumentException.ThrowIfNullOrWhiteSpace(policy);

        var sites = services.GetService<PagePaths>()
            ?? throw new InvalidOperationException(
                "MapDebugTree needs builder.AddDebugTree() before the application is built.");
        var access = PageAccess.Create(services, policy);
        var store = services.GetRequiredService<RequestStore>();
        if (access.IsOn)
        {
            sites.Add(path);
            store.Start();
        }

        var page = new PageEndpoint(access, store);
        return endpoints.Map(path, page.ServeAsync)
            .WithMetadata(page)
            .WithDisplayName("DebugTree")
            .ExcludeFromDescription();
    }
}

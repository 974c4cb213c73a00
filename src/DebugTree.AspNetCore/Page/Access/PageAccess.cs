using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Policy;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace DebugTree.AspNetCore;

/// <summary>Authorizes the page itself, since an inherited <c>AllowAnonymous</c> would skip the middleware.</summary>
internal sealed class PageAccess(bool isDevelopment, string? policyName)
{
    public bool IsOn => isDevelopment || policyName is not null;

    public static PageAccess Create(IServiceProvider services, string? policyName)
    {
        if (policyName is not null)
        {
            // An asynchronous policy provider is checked at each request instead.
            var lookup = services.GetService<IAuthorizationPolicyProvider>()?.GetPolicyAsync(policyName);
            if (lookup is null or { IsCompletedSuccessfully: true, Result: null })
                throw NoSuchPolicy(policyName);
        }

        return new PageAccess(services.GetRequiredService<IHostEnvironment>().IsDevelopment(), policyName);
    }

    /// <summary>Answers a request that is refused.</summary>
    public async Task<bool> AdmitAsync(HttpContext context, PageRequest visit)
    {
        if (policyName is not null)
            return await MeetsPolicyAsync(context, policyName);
        if (isDevelopment && visit.ArrivedLocally && LocalRequest.Is(context))
            return true;

        context.Response.StatusCode = StatusCodes.Status404NotFound;
        return false;
    }

    private static InvalidOperationException NoSuchPolicy(string name) =>
        new($"MapDebugTree was given the authorization policy \"{name}\", but AddAuthorization has none of that name.");

    private static async Task<bool> MeetsPolicyAsync(HttpContext context, string name)
    {
        var services = context.RequestServices;
        var policies = services.GetRequiredService<IAuthorizationPolicyProvider>();
        var policy = await policies.GetPolicyAsync(name) ?? throw NoSuchPolicy(name);
        var evaluator = services.GetRequiredService<IPolicyEvaluator>();
        var user = await evaluator.AuthenticateAsync(policy, context);
        var verdict = await evaluator.AuthorizeAsync(policy, user, context, resource: context);
        if (verdict.Succeeded)
            return true;

        if (await CanChallengeAsync(services, policy))
            await new AuthorizationMiddlewareResultHandler().HandleAsync(
                static _ => Task.CompletedTask, context, policy, verdict);
        else
            context.Response.StatusCode = StatusCodes.Status403Forbidden;
        return false;
    }

    private static async Task<bool> CanChallengeAsync(IServiceProvider services, AuthorizationPolicy policy)
    {
        if (policy.AuthenticationSchemes.Count > 0)
            return true;

        var schemes = services.GetService<IAuthenticationSchemeProvider>();
        return schemes is not null && await schemes.GetDefaultChallengeSchemeAsync() is not null;
    }
}

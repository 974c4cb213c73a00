using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Connections;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Matching;
using Microsoft.AspNetCore.SignalR;

namespace DebugTree.AspNetCore;

/// <summary>
/// Makes the endpoint a branch. No middleware can wrap just the endpoint, so routing gets a wrapper of each one, with
/// the same pattern, name and metadata. The wrapper runs the original inside the branch.
/// </summary>
internal sealed class EndpointBranches(RequestRecorder recorder) : MatcherPolicy, IEndpointSelectorPolicy
{
    private readonly ConditionalWeakTable<Endpoint, WrappedEndpoint> _wrappers = [];

    // Last, since other policies put endpoints of their own in the place of dynamic ones.
    public override int Order => int.MaxValue;

    public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints)
    {
        foreach (var endpoint in endpoints.OfType<RouteEndpoint>().Where(IsHubTransport))
            recorder.Hubs.Add(endpoint.RoutePattern);
        return true;
    }

    public Task ApplyAsync(HttpContext httpContext, CandidateSet candidates)
    {
        if (RequestContext.Current is not { } call)
            return Task.CompletedTask;

        // The best candidate comes first.
        for (var i = 0; i < candidates.Count; i++)
        {
            if (!candidates.IsValidCandidate(i))
                continue;

            var candidate = candidates[i];
            var wrapper = _wrappers.GetValue(candidate.Endpoint, Describe);
            if (wrapper.Pattern is { } pattern)
                RequestRoute.ShowPattern(call, httpContext, pattern);
            RequestRoute.MaskSecrets(call, httpContext, candidate.Values);
            candidates.ReplaceEndpoint(i, wrapper.Endpoint, candidate.Values);
        }

        return Task.CompletedTask;
    }

    private static WrappedEndpoint Describe(Endpoint endpoint)
    {
        var pattern = (endpoint as RouteEndpoint)?.RoutePattern;
        var text = pattern is null ? null : RequestRoute.TextOf(pattern, pattern.RequiredValues.GetValueOrDefault);
        return new WrappedEndpoint(Wrap(endpoint), text);
    }

    private static bool IsHubTransport(RouteEndpoint endpoint) =>
        endpoint.Metadata.GetMetadata<HubMetadata>() is not null
        && endpoint.Metadata.GetMetadata<NegotiateMetadata>() is null;

    private static Endpoint Wrap(Endpoint endpoint)
    {
        if (endpoint.RequestDelegate is not { } run || EndpointLabel.Of(endpoint) is not { } label)
            return endpoint;

        Task RunInBranch(HttpContext context) => RequestContext.Current switch
        {
            { IsLeftOut: false } or { Visibility: Visibility.Undecided } =>
                RunAsync(context, run, label, RequestContext.Current),
            _ => run(context),
        };

        if (endpoint is RouteEndpoint route)
            return new RouteEndpoint(RunInBranch, route.RoutePattern, route.Order, route.Metadata, route.DisplayName);

        // Another library's subclass cannot be copied.
        if (endpoint.GetType() != typeof(Endpoint))
            return endpoint;
        return new Endpoint(RunInBranch, endpoint.Metadata, endpoint.DisplayName);
    }

    private static async Task RunAsync(HttpContext context, RequestDelegate run, string label, RequestContext call)
    {
        if (call.Visibility == Visibility.Undecided)
            call.Show();

        using var branch = call.Tree.AddBranch(label, default, BranchOptions.Timed);
        call.Endpoint = branch;
        try
        {
            await run(context);
        }
        catch (Exception error) when (!ResponseOutcome.IsAbandoned(context, error))
        {
            call.MarkEscaped(error);
            branch.Fail();
            throw;
        }
    }

    /// <summary>What routing gets in an endpoint's place, and the text of its route if it has one.</summary>
    private sealed record WrappedEndpoint(Endpoint Endpoint, string? Pattern);
}

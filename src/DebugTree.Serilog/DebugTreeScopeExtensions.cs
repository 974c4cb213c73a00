using DebugTree;
using DebugTree.Adapters;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Serilog;

/// <summary>Gives exact <c>ILogger</c> scopes where Serilog has replaced the logger factory.</summary>
public static class DebugTreeScopeExtensions
{
    /// <summary>Makes each scope a branch. Call it after <c>AddSerilog</c> or <c>UseSerilog</c>.</summary>
    /// <param name="services">The application's services.</param>
    /// <param name="tree">The tree to record into; by default, the one that the logger's sink records into.</param>
    /// <param name="showEmptyScopes">
    /// Whether a scope shows even if nothing is recorded under it. Pass false where a middleware's scope makes every
    /// request print.
    /// </param>
    /// <returns><paramref name="services"/>.</returns>
    /// <exception cref="InvalidOperationException">No logger factory is registered yet.</exception>
    public static IServiceCollection AddDebugTreeScopes(
        this IServiceCollection services, TreeBuilder? tree = null, bool showEmptyScopes = true)
    {
        Require.NotNull(services);
        var inner = services.LastOrDefault(
            static service => service.ServiceType == typeof(ILoggerFactory) && !service.IsKeyedService);
        if (inner is null)
        {
            throw new InvalidOperationException(
                "No logger factory is registered. Call AddDebugTreeScopes after AddSerilog or UseSerilog.");
        }

        services[services.IndexOf(inner)] = ServiceDescriptor.Singleton<ILoggerFactory>(provider =>
        {
            var factory = (ILoggerFactory)(inner.ImplementationInstance
                ?? inner.ImplementationFactory?.Invoke(provider)
                ?? ActivatorUtilities.CreateInstance(provider, inner.ImplementationType!));
            var scopes = ScopeFactory.Around(factory, tree, provider, ownsInner: inner.ImplementationInstance is null);
            if (!showEmptyScopes)
                scopes.ShowsEmptyScopes = static () => false;
            return scopes;
        });
        ScopeCheck.AddCheck(services);
        return services;
    }

    /// <summary>Wraps a factory that was created by hand, so that each scope is a branch.</summary>
    /// <param name="factory">A factory that logs to Serilog. Disposing the result disposes it.</param>
    /// <param name="tree">The tree to record into; by default, the one that the logger's sink records into.</param>
    /// <returns>The factory to use instead.</returns>
    public static ILoggerFactory WithDebugTreeScopes(this ILoggerFactory factory, TreeBuilder? tree = null) =>
        ScopeFactory.Around(Require.NotNull(factory), tree, services: null, ownsInner: true);
}

using DebugTree;
using DebugTree.Adapters;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging.Configuration;
using Microsoft.Extensions.Options;

namespace Microsoft.Extensions.Logging;

/// <summary>Connects DebugTree and Microsoft.Extensions.Logging.</summary>
public static class DebugTreeLoggingExtensions
{
    /// <summary>Records scopes as branches and events as leaves. Its alias is <c>DebugTree</c>.</summary>
    /// <param name="builder">The logging builder.</param>
    /// <param name="configure">Runs once, after the configuration is read. What it sets outlasts a reload.</param>
    /// <returns><paramref name="builder"/>.</returns>
    public static ILoggingBuilder AddDebugTree(
        this ILoggingBuilder builder, Action<DebugTreeLoggerOptions>? configure = null)
    {
        var services = Require.NotNull(builder).Services;
        builder.AddConfiguration();
        ProviderCheck.AddTo(services);
        services.TryAddEnumerable(ProviderFor(services));
        services.TryAddEnumerable(
            ServiceDescriptor.Singleton<IConfigureOptions<DebugTreeLoggerOptions>, OptionsBinder>());
        services.TryAddEnumerable(ServiceDescriptor.Singleton<
            IOptionsChangeTokenSource<DebugTreeLoggerOptions>,
            LoggerProviderOptionsChangeTokenSource<DebugTreeLoggerOptions, TreeLoggerProvider>>());
        if (configure is not null)
            services.AddSingleton<IConfigureOptions<DebugTreeLoggerOptions>>(new OneTimeCallback(configure));
        return builder;
    }

    /// <summary>
    /// Sends each finished tree to a logger as one event: of level Error if it holds a failure, otherwise Information.
    /// DebugTree's own adapters ignore these events.
    /// </summary>
    /// <param name="tree">The tree to stream.</param>
    /// <param name="logger">Where to send.</param>
    /// <param name="options">When and what to send. The mode must be <see cref="StreamMode.Completed"/>.</param>
    /// <returns>The stream. Disposing it sends what is still waiting.</returns>
    public static IDisposable StreamToLogger(this TreeBuilder tree, ILogger logger, StreamOptions? options = null)
    {
        Require.NotNull(logger);
        return Require.NotNull(tree).StreamNodes(
            root =>
            {
                var level = root.HasFailure ? LogLevel.Error : LogLevel.Information;
                if (!logger.IsEnabled(level))
                    return;

                var listing = tree.Format.Render(root);
                KeyValuePair<string, object?>[] state =
                [
                    new(LogValues.Listing, listing),
                    new(LogValues.Template, $"{{{LogValues.Listing}}}"),
                ];
                logger.Log(level, default, state, null, static (values, _) => (string)values[0].Value!);
            },
            options);
    }

    // DebugTree.AspNetCore wraps the provider, and the two side by side would record each event twice.
    private static ServiceDescriptor ProviderFor(IServiceCollection services) =>
        StartCheck.ReplacementIn(services) ?? ServiceDescriptor.Singleton<ILoggerProvider, TreeLoggerProvider>();
}

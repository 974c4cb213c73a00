using DebugTree;
using DebugTree.AspNetCore;
using Microsoft.Extensions.DependencyInjection;

namespace Microsoft.Extensions.Hosting;

/// <summary>Connects DebugTree and a generic host.</summary>
public static class DebugTreeHostExtensions
{
    /// <summary>
    /// Prints each request as one tree, in place of the stock console's output, for an application with a
    /// <c>Startup</c> class. It may come before or after Serilog's set-up.
    /// </summary>
    /// <param name="builder">The host's builder.</param>
    /// <param name="configure">Changes the settings, after those from configuration.</param>
    /// <returns><paramref name="builder"/>.</returns>
    public static IHostBuilder AddDebugTree(this IHostBuilder builder, Action<RequestTreeOptions>? configure = null)
    {
        IServiceCollection? registered = null;
        Require.NotNull(builder).ConfigureServices((_, services) =>
        {
            registered = services;
            Registration.Add(services, configure);
        });

        // This runs after all of the application's own registrations, whichever logger those have chosen.
        return builder.ConfigureContainer<object>((_, _) => Registration.TakeOver(registered!));
    }
}

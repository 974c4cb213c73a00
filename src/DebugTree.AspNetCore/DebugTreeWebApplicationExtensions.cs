using DebugTree;
using Microsoft.Extensions.Hosting;

// It is WebApplication's own namespace, so a program that has a builder has this using directive too.
namespace Microsoft.AspNetCore.Builder;

/// <summary>Connects DebugTree and ASP.NET Core.</summary>
public static class DebugTreeWebApplicationExtensions
{
    /// <summary>
    /// Prints each request as one tree, with its endpoint, database commands, HTTP calls and events, in place of the
    /// stock console's output. It may come before or after Serilog's set-up.
    /// </summary>
    /// <param name="builder">The application's builder.</param>
    /// <param name="configure">Changes the settings, after those from configuration.</param>
    /// <returns><paramref name="builder"/>.</returns>
    public static WebApplicationBuilder AddDebugTree(
        this WebApplicationBuilder builder, Action<RequestTreeOptions>? configure = null)
    {
        Require.NotNull(builder).Host.AddDebugTree(configure);
        return builder;
    }
}

using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace DebugTree.Adapters;

/// <summary>
/// Looks for a mistake in the set-up when the host starts. Only then is every registration made, and a service of
/// ours that a later one has displaced never runs.
/// </summary>
internal sealed class StartCheck
{
    /// <summary>ASP.NET Core opens no request scope unless its category is enabled for some level.</summary>
    public const string NoRequestScope =
        $"Requests get no tree of their own, because logging is off for {ScopeBranches.HostingCategory}. "
        + "Give that category the level Critical, or Fatal in Serilog.";

    private const string ProvidersAssembly = "DebugTree.Extensions.Logging";

    /// <param name="services">The registrations, which may yet change.</param>
    /// <param name="findMistake">Gives the warning, or null if all is well.</param>
    public static void Add(IServiceCollection services, Func<IServiceProvider, string?> findMistake) =>
        services.AddOptions<StartCheck>()
            .Configure<IServiceProvider>((_, provider) => Run(services, provider, findMistake))
            .ValidateOnStart();

    public static bool ServesRequests(IServiceCollection services) =>
        services.Any(static service => service.ServiceType.FullName == "Microsoft.AspNetCore.Hosting.Server.IServer");

    public static bool IsOn(ILoggerFactory factory, string category) =>
        factory.CreateLogger(category).IsEnabled(LogLevel.Critical);

    // DebugTree.AspNetCore adds the provider and takes its registration away. It sees to requests and Serilog itself.
    private static bool IsTakenOver(IServiceCollection services)
    {
        var ours = services.Where(IsFromProvidersAssembly).ToList();
        return ours.Count > 0 && !ours.Exists(static service => service.ServiceType == typeof(ILoggerProvider));
    }

    private static bool IsFromProvidersAssembly(ServiceDescriptor service) =>
        !service.IsKeyedService && service.ImplementationType?.Assembly.GetName().Name == ProvidersAssembly;

    private static void Run(
        IServiceCollection services, IServiceProvider provider, Func<IServiceProvider, string?> findMistake)
    {
        try
        {
            if (Tree.Default.IsEnabled && !IsTakenOver(services) && findMistake(provider) is { } mistake)
                TreeDiagnostics.Warn(new InvalidOperationException(mistake));
        }
        catch (Exception error)
        {
            // A check must not keep the application from starting.
            TreeDiagnostics.Report(error);
        }
    }
}

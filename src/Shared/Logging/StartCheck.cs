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

    /// <param name="services">The registrations, which may yet change.</param>
    /// <param name="findProblem">Gives the warning, or null if all is well.</param>
    public static void Add(IServiceCollection services, Func<IServiceProvider, string?> findProblem) =>
        services.AddOptions<StartCheck>()
            .Configure<IServiceProvider>((_, provider) => Run(services, provider, findProblem))
            .ValidateOnStart();

    public static bool ServesRequests(IServiceCollection services) =>
        services.Any(static service => service.ServiceType.FullName == "Microsoft.AspNetCore.Hosting.Server.IServer");

    public static bool IsOn(ILoggerFactory factory, string category) =>
        factory.CreateLogger(category).IsEnabled(LogLevel.Critical);

    /// <summary>DebugTree.AspNetCore's provider, if that package is in use. It needs none of these checks.</summary>
    public static ServiceDescriptor? ReplacementIn(IServiceCollection services)
    {
        var found = services.FirstOrDefault(
            static service => service.ServiceType == typeof(ProviderReplacement<ServiceDescriptor>));
        return (found?.ImplementationInstance as ProviderReplacement<ServiceDescriptor>)?.Descriptor;
    }

    private static void Run(
        IServiceCollection services, IServiceProvider provider, Func<IServiceProvider, string?> findProblem)
    {
        try
        {
            if (Tree.Default.IsEnabled && ReplacementIn(services) is null && findProblem(provider) is { } mistake)
                TreeDiagnostics.Warn(new InvalidOperationException(mistake));
        }
        catch (Exception error)
        {
            // A check must not keep the application from starting.
            TreeDiagnostics.Report(error);
        }
    }
}

using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace DebugTree.Adapters;

/// <summary>Knows the set-ups in which <c>AddDebugTreeScopes</c> does not give one tree for each request.</summary>
internal static class ScopeCheck
{
    private const string CameTooEarly =
        "AddDebugTreeScopes has no effect, because Serilog replaced the logger factory afterwards. "
        + "Call it after AddSerilog or UseSerilog.";

    public static void AddCheck(IServiceCollection services) =>
        StartCheck.Add(services, provider => FindProblem(services, provider));

    private static string? FindProblem(IServiceCollection registrations, IServiceProvider services)
    {
        var factory = services.GetRequiredService<ILoggerFactory>();
        if (SinkConnector.IsBareSerilogFactory(factory))
            return CameTooEarly;
        if (factory is not ScopeFactory { OpensRequests: true } || !StartCheck.ServesRequests(registrations))
            return null;

        var lacksRequests = StartCheck.IsOn(factory, nameof(DebugTree))
            && !StartCheck.IsOn(factory, ScopeBranches.HostingCategory);
        return lacksRequests ? StartCheck.NoRequestScope : null;
    }
}

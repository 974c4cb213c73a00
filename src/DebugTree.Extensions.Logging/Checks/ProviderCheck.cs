using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using SerilogAdapter = DebugTree.Adapters.SerilogAdapter<Microsoft.Extensions.Logging.ILoggerFactory>;

namespace DebugTree.Adapters;

/// <summary>Knows the set-ups in which the provider gets nothing, or events without their scopes.</summary>
internal sealed class ProviderCheck(IServiceCollection registrations)
{
    private const string UseTheSink =
        "In place of Logging.AddDebugTree(), use WriteTo.DebugTree() and then Services.AddDebugTreeScopes(), "
        + "from DebugTree.Serilog.";

    private const string GetsNothing =
        $"The DebugTree provider gets nothing, because Serilog has replaced the logger factory. {UseTheSink}";

    private const string GetsFlatLines =
        $"The DebugTree provider makes no trees, because writeToProviders passes it no scopes. {UseTheSink}";

    private const string GetsDoubles =
        "Events are recorded twice, by the DebugTree provider and by WriteTo.DebugTree(). "
        + "Remove Logging.AddDebugTree().";

    private const string ScopesAreOff =
        "The DebugTree provider makes no trees, because CaptureScopes is false. Remove that setting.";

    /// <summary>Serilog creates the providers only under writeToProviders.</summary>
    public bool IsProviderMade { get; set; }

    public IServiceCollection Registrations => registrations;

    /// <summary>Harmless twice.</summary>
    public static void AddTo(IServiceCollection services)
    {
        if (services.Any(static service => service.ServiceType == typeof(ProviderCheck)))
            return;

        var setUp = new ProviderCheck(services);
        services.AddSingleton(setUp);
        StartCheck.Add(services, setUp.FindProblem);
    }

    private string? FindProblem(IServiceProvider services)
    {
        var factory = services.GetRequiredService<ILoggerFactory>();
        if (SerilogAdapter.IsSerilogFactory(factory))
            return ProblemUnderSerilog(factory, services);
        return IsProviderMade ? ProblemInFilters(factory, services) : null;
    }

    private string? ProblemUnderSerilog(ILoggerFactory factory, IServiceProvider services)
    {
        if (!IsProviderMade)
            return GetsNothing;
        if (SerilogAdapter.Current?.HasSink(factory, services) == true)
            return GetsDoubles;
        return SerilogAdapter.IsBareSerilogFactory(factory) ? GetsFlatLines : null;
    }

    private string? ProblemInFilters(ILoggerFactory factory, IServiceProvider services)
    {
        // A disabled tree, or filters that let nothing through, are ways to switch the provider off.
        var filters = services.GetRequiredService<IOptionsMonitor<LoggerFilterOptions>>().CurrentValue;
        var categories = filters.Rules.Select(static rule => rule.CategoryName ?? "").Prepend("");
        if (!categories.Any(each => StartCheck.IsOn(factory, each) && FilterProbe.PassesEvents(filters, each)))
            return null;
        if (!filters.CaptureScopes)
            return ScopesAreOff;
        if (!StartCheck.ServesRequests(registrations))
            return null;

        var opensScope = StartCheck.IsOn(factory, ScopeBranches.HostingCategory);
        var getsScope = opensScope && FilterProbe.PassesScopes(filters, ScopeBranches.HostingCategory);
        return getsScope ? null : StartCheck.NoRequestScope;
    }
}

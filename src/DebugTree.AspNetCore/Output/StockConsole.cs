using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;
using Microsoft.Extensions.Options;

namespace DebugTree.AspNetCore;

/// <summary>
/// The console provider whose place the trees take. It stays if it has a formatter such as JSON, because a program
/// reads that output. The formatter is known only once the services are built.
/// </summary>
internal sealed class StockConsole(IServiceCollection registrations, ConsoleLoggerOptions options)
{
    private static readonly ServiceDescriptor StandIn = ServiceDescriptor.Singleton<ILoggerProvider>(
        static services => services.GetRequiredService<StockConsole>().CreateProvider(services));

    /// <summary>Whether a console provider writes a format that trees would corrupt.</summary>
    public bool IsStructured { get; } =
        !IsSimple(options.FormatterName) && registrations.Any(static each => each == StandIn || IsProvider(each));

    /// <summary>Whether the application keeps standard output free of its log.</summary>
    public bool UsesStandardError => options.LogToStandardErrorThreshold <= LogLevel.Information;

    public static void Replace(IServiceCollection services)
    {
        services.AddSingleton<IPostConfigureOptions<LoggerFilterOptions>, ConsoleFilters>();
        services.AddSingleton(container =>
            new StockConsole(services, container.GetRequiredService<IOptions<ConsoleLoggerOptions>>().Value));

        // With DEBUGTREE=off, nothing would take its place.
        if (Tree.Default.IsEnabled && services.FirstOrDefault(IsProvider) is { } console)
            services[services.IndexOf(console)] = StandIn;
    }

    private static bool IsSimple(string? formatter) =>
        string.IsNullOrEmpty(formatter)
        || formatter.Equals(ConsoleFormatterNames.Simple, StringComparison.OrdinalIgnoreCase);

    private static bool IsProvider(ServiceDescriptor service) =>
        service.ServiceType == typeof(ILoggerProvider)
        && !service.IsKeyedService
        && service.ImplementationType == typeof(ConsoleLoggerProvider);

    private ILoggerProvider CreateProvider(IServiceProvider services)
    {
        var wasAddedAgain = registrations.Any(IsProvider);
        if (!IsStructured || wasAddedAgain)
            return NullLoggerProvider.Instance;

        var monitor = services.GetRequiredService<IOptionsMonitor<ConsoleLoggerOptions>>();
        return new ConsoleLoggerProvider(monitor, services.GetServices<ConsoleFormatter>());
    }
}

using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace DebugTree.Adapters;

/// <summary>Finds which events the console provider prints, by standing in for it in another factory.</summary>
internal sealed class ConsoleProbe(IServiceCollection registrations, IOptionsMonitor<LoggerFilterOptions> filters)
{
    private const string ConsoleProvider = "Microsoft.Extensions.Logging.Console.ConsoleLoggerProvider";
    private const string Alias = "Console";

    private readonly bool _hasConsole = registrations.Any(
        static service => !service.IsKeyedService && service.ImplementationType?.FullName == ConsoleProvider);

    private Probe? _probe;

    public bool Prints(string category, LogLevel level)
    {
        if (!_hasConsole)
            return false;

        // A reload makes new options.
        var current = filters.CurrentValue;
        var probe = _probe;
        if (probe?.Filters != current)
            _probe = probe = new(current, new LoggerFactory([new StandIn()], ByAlias(current)));
        return probe.Factory.CreateLogger(category).IsEnabled(level);
    }

    private static LoggerFilterOptions ByAlias(LoggerFilterOptions options)
    {
        var copy = new LoggerFilterOptions { MinLevel = options.MinLevel };
        foreach (var rule in options.Rules)
        {
            var provider = rule.ProviderName == ConsoleProvider ? Alias : rule.ProviderName;
            Func<string?, string?, LogLevel, bool>? filter =
                rule.Filter is { } own ? (_, category, level) => own(ConsoleProvider, category, level) : null;
            copy.Rules.Add(new LoggerFilterRule(provider, rule.CategoryName, rule.LogLevel, filter));
        }

        return copy;
    }

    private sealed record Probe(LoggerFilterOptions Filters, LoggerFactory Factory);

    [ProviderAlias(Alias)]
    private sealed class StandIn : FilterProbe;
}

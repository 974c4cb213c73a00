using DebugTree.Adapters;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;
using Microsoft.Extensions.Options;

namespace DebugTree.AspNetCore;

/// <summary>Applies the console provider's filters to ours, so that what the user hid there stays hidden.</summary>
internal sealed class ConsoleFilters : IPostConfigureOptions<LoggerFilterOptions>
{
    private const string ConsoleAlias = "Console";

    private static readonly string ConsoleName = typeof(ConsoleLoggerProvider).FullName!;

    public void PostConfigure(string? name, LoggerFilterOptions options)
    {
        var copies = options.Rules.Where(IsForConsole).Select(static rule => Copy(rule, TreeLoggerProvider.Alias));
        var originals = options.Rules.Select(static rule => rule.ProviderName is null ? Copy(rule, null) : rule);

        // The last of two equal rules wins, so one for DebugTree itself overrides the copy.
        LoggerFilterRule[] rules = [.. copies, .. originals];
        options.Rules.Clear();
        foreach (var rule in rules)
            options.Rules.Add(rule);
    }

    private static bool IsForConsole(LoggerFilterRule rule) =>
        rule.ProviderName == ConsoleAlias || rule.ProviderName == ConsoleName;

    private static LoggerFilterRule Copy(LoggerFilterRule rule, string? provider)
    {
        // A filter function is given the provider's name, and may test for the console's.
        Func<string?, string?, LogLevel, bool>? filter = null;
        if (rule.Filter is { } original)
            filter = (name, category, level) => original(IsOurs(name) ? ConsoleName : name, category, level);
        return new LoggerFilterRule(provider, rule.CategoryName, rule.LogLevel, filter);
    }

    private static bool IsOurs(string? provider) =>
        provider == typeof(RequestLoggerProvider).FullName || provider == typeof(FilterProbe).FullName;
}

using Serilog.Core.Enrichers;
using Serilog.Events;

namespace DebugTree.Adapters;

/// <summary>Decides which items of Serilog's context get no branch from one sink, and what a label must pass.</summary>
internal sealed class ContextFilter(string[] excludedNames, Func<KnownEnrichers> findEnrichers)
{
    // What is open while the logger is configured belongs to the process. WriteTo.Async's worker stays in it too.
    private readonly ContextSnapshot _configuredIn = ContextSnapshot.Capture();
    private readonly bool _excludesAll = Array.IndexOf(excludedNames, "*") >= 0;

    public KnownEnrichers Enrichers => field ??= findEnrichers();

    /// <param name="item">An item that has no branch yet.</param>
    /// <param name="logEvent">The event that it is first seen with, if any.</param>
    public bool Excludes(in ContextItem item, LogEvent? logEvent)
    {
        if (_configuredIn.Contains(item))
            return true;
        if (!item.IsPush)
            return false;

        // The event lacks it if an enricher has removed it, or if the logger has no Enrich.FromLogContext.
        var name = PushedProperties.NameOf((PropertyEnricher)item.State);
        return Excludes(name) || logEvent?.Properties.ContainsKey(name) == false;
    }

    public bool Excludes(string name) => _excludesAll || Array.IndexOf(excludedNames, name) >= 0;
}

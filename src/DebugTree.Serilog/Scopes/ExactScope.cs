using DebugTree.Recording;
using DebugTree.Threading;
using Serilog.Events;
using Property = System.Collections.Generic.KeyValuePair<string, object?>;

namespace DebugTree.Adapters;

/// <summary>An ILogger scope whose begin and end a <see cref="ScopeLogger"/> has seen.</summary>
internal sealed class ExactScope(ScopeFactory factory, ExactScope? outer, ScopeLabel? label, bool isFramework)
{
    // Scopes that are never disposed make a chain without end, and an event has to walk it.
    private const int MaxDepth = 32;

    // A name that every event has a hole for would otherwise be asked about for ever.
    private const int MaxEvents = 8;

    private readonly int _depth = ((outer?._depth ?? 0) % MaxDepth) + 1;
    private int _events;

    public ScopeFactory Factory => factory;

    public ScopedBranch Branch { get; set; }

    /// <summary>Whether this scope, or one around it, still waits to learn what the enrichers make of its values.</summary>
    public bool NeedsEvent => _events < MaxEvents;

    private ExactScope? Outer { get; } = outer?._depth == MaxDepth ? null : outer;

    private ScopeLabel? Label => label;

    /// <summary>Whether a step is the branch of a request's scope: this one, or one around it.</summary>
    public bool HasRequestAt(Step step)
    {
        if (Branch.Owned != step)
            return Outer?.HasRequestAt(step) == true;
        return isFramework && ScopeBranches.RequestLabel(label!.Content) is not null;
    }

    /// <param name="logEvent">An event inside this scope, as the enrichers have left it.</param>
    /// <param name="state">What the program passed to make it.</param>
    public void SettleLabels(LogEvent logEvent, object? state)
    {
        var isAllSettled = true;
        List<Property> nearer = [.. state as IReadOnlyList<Property> ?? []];
        for (var scope = this; scope is not null; scope = scope.Outer)
        {
            if (scope.Factory != factory || scope.Label is not { } each)
                continue;

            if (!each.IsSettled)
                isAllSettled &= scope.Settle(logEvent, nearer);
            nearer.AddRange(each.Given);
        }

        _events = isAllSettled ? MaxEvents : _events + 1;
    }

    private bool Settle(LogEvent logEvent, List<Property> nearer)
    {
        using var _ = new QuietLock(label!);
        if (label!.Settle(logEvent, nearer))
        {
            var content = label.Content;
            var requestLabel = isFramework ? ScopeBranches.RequestLabel(content) : null;
            Branch.Relabel(requestLabel ?? content.Label, content.Properties);
        }

        return label.IsSettled;
    }
}

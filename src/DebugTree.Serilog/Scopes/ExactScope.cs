using DebugTree.Threading;
using Serilog.Events;
using Serilog.Parsing;

namespace DebugTree.Adapters;

/// <summary>An ILogger scope whose begin and end <see cref="ScopeFactory"/> has seen.</summary>
internal sealed class ExactScope(ScopeFactory factory, ExactScope? outer, ScopeLabel? label, ScopedBranch branch, bool isFramework)
{
    // Scopes that are never disposed make a chain without end, and an event has to walk it.
    private const int MaxDepth = 32;

    // A name that every event has a hole for would otherwise be asked about for ever.
    private const int MaxEvents = 8;

    private readonly int _depth = ((outer?._depth ?? 0) % MaxDepth) + 1;
    private int _events;

    public ScopeFactory Factory => factory;

    /// <summary>Whether this scope, or one around it, still waits to learn what the enrichers make of its values.</summary>
    public bool NeedsEvent => _events < MaxEvents;

    private ExactScope? Outer { get; } = outer?._depth == MaxDepth ? null : outer;

    private ScopeLabel? Label => label;

    public void SettleLabels(LogEvent logEvent)
    {
        var isAllSettled = true;
        for (var scope = this; scope is not null; scope = scope.Outer)
        {
            var settling = scope;
            if (scope.Factory == factory && scope.Label is { IsSettled: false })
                isAllSettled &= scope.Settle(logEvent, name => HasHole(logEvent, name) || IsSetInside(settling, name));
        }

        _events = isAllSettled ? MaxEvents : _events + 1;
    }

    private static bool HasHole(LogEvent logEvent, string name) =>
        logEvent.MessageTemplate.Tokens.Any(token => token is PropertyToken hole && hole.PropertyName == name);

    private bool IsSetInside(ExactScope around, string name)
    {
        for (var scope = this; scope != around; scope = scope.Outer!)
        {
            if (scope.Label?.HasValueNamed(name) == true)
                return true;
        }

        return false;
    }

    private bool Settle(LogEvent logEvent, Func<string, bool> isShadowed)
    {
        using var _ = new QuietLock(label!);
        if (label!.Settle(logEvent, isShadowed))
        {
            var content = label.Content;
            branch.Relabel((isFramework ? ScopeBranches.RequestLabel(content) : null) ?? content.Label, content.Properties);
        }

        return label.IsSettled;
    }
}

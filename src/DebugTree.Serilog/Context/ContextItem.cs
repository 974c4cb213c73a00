using Serilog.Core.Enrichers;
using Property = System.Collections.Generic.KeyValuePair<string, object?>;

namespace DebugTree.Adapters;

/// <summary>One push or ILogger scope.</summary>
/// <param name="Key">Serilog's own object for it, which tells it from an equal one.</param>
/// <param name="State">The <see cref="PropertyEnricher"/>, or what was passed to BeginScope.</param>
/// <param name="IsOrderKnown">
/// False inside a flow's first ILogger scope. Later scopes and pushes are on two stacks, and neither records the other.
/// </param>
internal readonly record struct ContextItem(object Key, ScopeKind Kind, object State, bool IsOrderKnown)
{
    public bool IsPush => Kind == ScopeKind.Push;

    /// <summary>Null for a scope that gets no branch.</summary>
    public static ScopeKind? KindOf(object? state)
    {
        if (state is string)
            return ScopeKind.Text;
        if (state?.GetType().FullName is not { } type)
            return null;

        // Its other scopes are those of connections, actions and hubs. A connection's would swallow its requests.
        if (type.StartsWith("Microsoft.AspNetCore.", StringComparison.Ordinal))
            return type.EndsWith("+HostingLogScope", StringComparison.Ordinal) ? ScopeKind.Request : null;
        if (state is IReadOnlyList<Property> { Count: > 0 } values
            && values[values.Count - 1].Key == LogValues.Template)
            return ScopeKind.Text;

        var isPair = state.GetType().GenericTypeArguments is [var first, _] && first == typeof(string)
            && type.StartsWith("System.ValueTuple", StringComparison.Ordinal);
        return isPair || state is IEnumerable<Property> ? ScopeKind.Properties : ScopeKind.Text;
    }
}

using Serilog.Core.Enrichers;

namespace DebugTree.Adapters;

/// <summary>Serilog's context in one flow at one moment.</summary>
internal readonly struct ContextSnapshot
{
    // Pushes that are never popped would nest without end.
    private const int MaxItems = 24;

    private readonly object? _stack;
    private readonly object? _providersPush;
    private readonly AsyncLocal<object?>? _chain;
    private readonly object? _scope;

    private ContextSnapshot(object? stack, object? providersPush, AsyncLocal<object?>? chain)
    {
        _stack = stack;
        _providersPush = providersPush;
        _chain = chain;
        _scope = chain?.Value;
    }

    /// <summary>Whether the calling flow has this very context. It reads no field of Serilog's.</summary>
    public bool IsCurrent => PushedProperties.Current == _stack && _chain?.Value == _scope;

    public bool IsEmpty => _stack is null || PushedProperties.Under(_stack) is null;

    public static ContextSnapshot Capture()
    {
        var stack = PushedProperties.Current;
        for (var push = stack; push is not null; push = PushedProperties.Under(push))
        {
            if (LoggerScopes.ChainOf(PushedProperties.EnricherOf(push)) is { } chain)
                return new ContextSnapshot(stack, push, chain);
        }

        return new ContextSnapshot(stack, providersPush: null, chain: null);
    }

    public bool Contains(in ContextItem item) =>
        item.IsPush ? PushedProperties.Contains(_stack, item.Key) : LoggerScopes.Contains(_scope, item.Key);

    /// <summary>Whether this context has every push and scope of the other.</summary>
    public bool IsWithin(in ContextSnapshot outer) =>
        (outer.IsEmpty || PushedProperties.Contains(_stack, outer._stack!))
        && (outer._scope is null || LoggerScopes.Contains(_scope, outer._scope));

    /// <summary>Its items, outermost first. What is around a request is left out, as the process's own.</summary>
    /// <param name="withScopes">False where ILogger scopes are branches already.</param>
    public List<ContextItem> Items(bool withScopes)
    {
        var items = new List<ContextItem>();
        var isInsideScope = _providersPush is not null && withScopes;
        for (var push = _stack; push is not null; push = PushedProperties.Under(push))
        {
            if (push == _providersPush && withScopes)
            {
                if (AddScopes(items))
                    break;
                isInsideScope = false;
            }
            else if (PushedProperties.EnricherOf(push) is PropertyEnricher property)
            {
                items.Add(new ContextItem(push, ScopeKind.Push, property, IsOrderKnown: !isInsideScope));
            }
        }

        items.Reverse();
        if (items.Count > MaxItems)
            items.RemoveRange(MaxItems, items.Count - MaxItems);
        return items;
    }

    /// <summary>Adds them innermost first, up to a request. True if there is one.</summary>
    private bool AddScopes(List<ContextItem> items)
    {
        var scope = _scope;
        while (scope is not null)
        {
            var parent = LoggerScopes.ParentOf(scope);
            var state = LoggerScopes.StateOf(scope);
            if (ContextItem.KindOf(state) is { } kind)
            {
                var isRequest = kind == ScopeKind.Request;
                items.Add(new ContextItem(scope, kind, state!, IsOrderKnown: isRequest || parent is null));
                if (isRequest)
                    return true;
            }

            scope = parent;
        }

        return false;
    }
}

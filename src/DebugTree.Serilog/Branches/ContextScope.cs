namespace DebugTree.Adapters;

/// <summary>A push or a scope that has a branch in one tree.</summary>
internal sealed class ContextScope(ContextItem item, ContextLabel label)
{
    public ContextItem Item { get; } = item;

    public ContextLabel Label => label;

    public InferredBranch Branch { get; set; } = null!;

    /// <summary>The scopes and pushes that were first seen together with this one, if their order is a guess.</summary>
    public List<ContextScope>? Unordered { get; set; }

    /// <summary>Whether it holds only values, and so reads well after a comma.</summary>
    public bool IsValues => Item.Kind is ScopeKind.Push or ScopeKind.Properties;

    public NodeDetails Details => new() { Properties = label.Values };
}

using Property = System.Collections.Generic.KeyValuePair<string, object?>;

namespace DebugTree.Adapters;

/// <summary>What a scope says.</summary>
/// <param name="Properties">Its values, with secrets masked.</param>
internal readonly record struct ScopeContent(string Label, Property[]? Properties = null)
{
    /// <summary>The message template that the label was made from, if any.</summary>
    public string? Template { get; init; }

    /// <summary>Whether the state was a plain object, whose members we chose to show.</summary>
    public bool IsPlainObject { get; init; }
}

namespace DebugTree.Values;

/// <summary>A member that a <see cref="DisplayTemplate"/> names.</summary>
/// <param name="Before">The text between the previous hole and this one.</param>
internal sealed record DisplayHole(string Before, FieldOrProperty Member)
{
    /// <summary>The specifier <c>nq</c>.</summary>
    public bool IsUnquoted { get; init; }

    /// <summary>The specifier <c>h</c>.</summary>
    public bool IsHexadecimal { get; init; }

    /// <summary>Whether the text before it names a secret, as in <c>password: {Text}</c>.</summary>
    public bool IsLabelledSecret => PropertyNames.IsSecret(Before);
}

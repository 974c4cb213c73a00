namespace DebugTree;

/// <summary>Controls how a member is shown in a dump. On a type, only <see cref="Name"/> applies.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Class | AttributeTargets.Struct)]
public sealed class DumpAttribute : Attribute
{
    /// <summary>The name to show. An empty one shows the value alone.</summary>
    public string? Name { get; set; }

    /// <summary>Whether to leave the member out.</summary>
    public bool Ignore { get; set; }

    /// <summary>Whether to leave the member out while it is null.</summary>
    public bool IgnoreNull { get; set; }

    /// <summary>
    /// The name of a boolean property or parameterless method of the same object. While it is true, the member is left
    /// out.
    /// </summary>
    public string? IgnoreWhen { get; set; }

    /// <summary>What to put on both sides of the value's text.</summary>
    public string? Quote { get; set; }

    /// <summary>A format string, such as <c>x4</c>. An empty one shows an object's text, not its members.</summary>
    public string? Format { get; set; }

    /// <summary>The text for null.</summary>
    public string? NullText { get; set; }

    /// <summary>Whether the member is shown in place of its whole object.</summary>
    public bool Forward { get; set; }

    /// <summary>Whether the member's text is its object's label, in place of the type's name.</summary>
    public bool IsLabel { get; set; }
}

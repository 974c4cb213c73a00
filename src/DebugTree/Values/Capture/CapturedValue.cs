namespace DebugTree.Values;

/// <summary>
/// A value as it was at one moment: bounded, masked, and without a reference to the program's objects. So it can be
/// stored, and formatted later on any thread or in another process.
/// </summary>
/// <param name="Text">Its text, or an object's type.</param>
internal sealed record CapturedValue(CapturedKind Kind, string Text = "")
{
    public static CapturedValue Null { get; } = new(CapturedKind.Null);

    public static CapturedValue Masked { get; } = new(CapturedKind.Masked);

    /// <summary>The member that holds it; null for an item of a collection, and for the outermost value.</summary>
    public string? Name { get; init; }

    /// <summary>Its items or members.</summary>
    public IReadOnlyList<CapturedValue> Children { get; init; } = [];

    /// <summary>Whether more of its text, or more children, were left out.</summary>
    public bool IsCut { get; init; }

    /// <summary>How many children were left out, if that is known.</summary>
    public int? OmittedCount { get; init; }
}

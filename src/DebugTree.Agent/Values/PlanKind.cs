namespace DebugTree.Agent;

/// <summary>How a <see cref="TypePlan"/>'s values are written.</summary>
internal enum PlanKind : byte
{
    /// <summary>By the core's own capture, as text. That is right for any value, and ten times slower.</summary>
    Captured,

    /// <summary>The same, but deep inside another value it shows only its type.</summary>
    CapturedUnlessDeep,

    /// <summary>A field or an item that refers to an object, whose own type decides.</summary>
    Reference,

    Boolean,
    Character,
    Signed,
    Unsigned,
    Enum,
    Nullable,
    CancellationToken,
    TypeName,
    Members,
    Array,
    List,
}

namespace DebugTree.Tracing;

/// <summary>The size past which a struct is not shown, since showing it makes copies that could overflow the stack.</summary>
internal static class StructLimit
{
    /// <summary>The weaver applies it to the types that it can measure, and a traced call to those behind a reference.</summary>
    public const int MaxBytes = 4096;
}

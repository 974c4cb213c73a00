namespace DebugTree.Tracing;

/// <summary>The size past which a struct is not shown, since its copies could overflow the stack.</summary>
internal static class StructLimit
{
    /// <summary>The weaver applies it to types that it can measure, and a traced call to boxed ones.</summary>
    public const int MaxBytes = 4096;
}

namespace DebugTree.Tracing;

/// <summary>What the next value that a call is shown belongs to.</summary>
internal enum ValueSlot : byte
{
    Argument,
    Result,

    /// <summary>What a <c>ref</c> or <c>out</c> parameter holds at the end.</summary>
    Changed,
}

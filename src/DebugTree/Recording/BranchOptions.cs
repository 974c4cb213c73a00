namespace DebugTree;

/// <summary>Special kinds of branch, mostly for adapters.</summary>
[Flags]
public enum BranchOptions
{
    /// <summary>An ordinary branch.</summary>
    None = 0,

    /// <summary>The branch is a top-level node, wherever the flow is. Closing it returns the flow to where it was.</summary>
    NewRoot = 1,

    /// <summary>The branch appears only once something is recorded under it.</summary>
    HiddenWhileEmpty = 2,

    /// <summary>The branch is timed even when <see cref="TreeBuilder.RecordTimings"/> is off.</summary>
    Timed = 4,

    /// <summary>The calling flow does not step in. Add to the branch through its handle, and close it by disposing that.</summary>
    StayOutside = 8,
}

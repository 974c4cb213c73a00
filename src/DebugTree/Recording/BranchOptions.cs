namespace DebugTree;

/// <summary>Special kinds of branch, mostly for adapters.</summary>
[Flags]
public enum BranchOptions
{
    /// <summary>An ordinary branch.</summary>
    None = 0,

    /// <summary>The branch is a top-level node. Closing it restores the flow's earlier branch.</summary>
    NewRoot = 1,

    /// <summary>The branch appears only once something is recorded under it.</summary>
    HiddenWhileEmpty = 2,

    /// <summary>The branch is timed even when <see cref="TreeBuilder.RecordTimings"/> is off.</summary>
    Timed = 4,

    /// <summary>The branch does not become current. Add to it, and close it, through its handle.</summary>
    StayOutside = 8,
}

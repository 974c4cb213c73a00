namespace DebugTree;

/// <summary>What a merge does with the second tree's children.</summary>
public enum MergeMode
{
    /// <summary>Children with a matching label or key are merged, all the way down. The others are added.</summary>
    ByLabel,

    /// <summary>A child with a matching label or key replaces the first tree's. The others are added.</summary>
    Replace,

    /// <summary>All are added.</summary>
    Append,
}

namespace DebugTree;

/// <summary>What a merge does with the second tree's children.</summary>
public enum MergeMode
{
    /// <summary>One with a label or a key that the first tree has too is merged with that one, all the way down. The others are added.</summary>
    ByLabel,

    /// <summary>One with a label or a key that the first tree has too takes that one's place. The others are added.</summary>
    Replace,

    /// <summary>All are added.</summary>
    Append,
}

namespace DebugTree.Toolkit;

/// <summary>What keeps the memory of a diff bounded.</summary>
/// <param name="MaxEdits">The most changes that are kept, with their ancestors and neighbours.</param>
/// <param name="MaxSiblings">How many siblings of each side are aligned at a time.</param>
internal sealed record DiffLimits(int MaxEdits, int MaxSiblings);

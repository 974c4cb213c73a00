namespace DebugTree.Toolkit;

/// <summary>A node with all beneath it, as a diff sees it.</summary>
/// <param name="Whole">The hash of all that counts in it.</param>
/// <param name="Below">The hash of the children alone; 0 for a leaf.</param>
/// <param name="Parent">-1 for a root.</param>
/// <param name="End">One past the last descendant, which is where the next sibling is.</param>
/// <param name="Size">How many nodes it has, without placeholders.</param>
internal readonly record struct Subtree(long Whole, long Below, int Parent, int End, int Size);

namespace DebugTree;

/// <summary>Where a listing puts a parent's line among its children's.</summary>
public readonly record struct ParentPlacement
{
    private const int InTheMiddle = -1;

    private readonly int _index;

    private ParentPlacement(int index) => _index = index;

    /// <summary>Above them all. The default.</summary>
    public static ParentPlacement Before => default;

    /// <summary>Below them all.</summary>
    public static ParentPlacement After => new(int.MaxValue);

    /// <summary>Between the two halves.</summary>
    public static ParentPlacement Middle => new(InTheMiddle);

    /// <summary>Below this many of them, or below all if there are fewer.</summary>
    /// <param name="index">How many children come first.</param>
    public static ParentPlacement At(int index) => new(Require.InRange(index, 0, name: nameof(index)));

    internal int ChildrenAbove(int count, bool reversed)
    {
        if (_index != InTheMiddle)
            return Math.Min(_index, count);

        // Reversed children keep the same two halves.
        return reversed ? (count + 1) / 2 : count / 2;
    }
}

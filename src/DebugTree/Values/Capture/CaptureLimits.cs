namespace DebugTree.Values;

/// <summary>How much of a value is captured.</summary>
/// <param name="Length">The most characters of one text.</param>
/// <param name="ObjectDepth">How many levels of classes show their members.</param>
/// <param name="Depth">How many levels there are in all.</param>
/// <param name="Budget">Past about this many characters in all, no further item or member is begun.</param>
internal sealed record CaptureLimits(int Length, int Items, int Members, int ObjectDepth, int Depth, int Budget)
{
    public const int TracedLength = 80;
    public const int TracedItems = 5;

    // One character past the limit is enough for the formatter to see that the text must be cut.
    private const int Whole = TextLimit.MaxLength + 1;

    private static readonly CaptureLimits Explicit =
        new(Whole, Items: 20, Members: 20, ObjectDepth: 3, Depth: 32, Whole);
    private static readonly CaptureLimits NoUserCode = Explicit with { Members = 5, ObjectDepth = 2 };

    /// <summary>Those of a traced call that has not asked for more.</summary>
    public static CaptureLimits Traced { get; } = Scaled(detail: 1);

    /// <summary>How many levels of collections show their items.</summary>
    public int CollectionDepth { get; init; } = 2;

    /// <summary>Whether a traced call has asked for more, so that large objects show their members too.</summary>
    public bool IsDetailed { get; init; }

    public static CaptureLimits Of(FormatMode mode) => mode switch
    {
        FormatMode.Traced => Traced,
        FormatMode.NoUserCode => NoUserCode,
        _ => Explicit,
    };

    /// <summary>Those of a traced call at a level of detail.</summary>
    public static CaptureLimits OfDetail(int detail) => detail > 1 ? Scaled(detail) : Traced;

    // There are more items and each is longer, so the budget grows with the square.
    private static CaptureLimits Scaled(int detail) => new(
        Length: TracedLength * detail,
        Items: TracedItems * detail,
        Members: 5 * detail,
        ObjectDepth: detail + 1,
        Depth: detail + 1,
        Budget: 100 * detail * detail)
    {
        CollectionDepth = detail + 1,
        IsDetailed = detail > 1,
    };
}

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
    private static readonly CaptureLimits Traced =
        new(TracedLength, TracedItems, Members: 5, ObjectDepth: 2, Depth: 2, Budget: 100);

    public static CaptureLimits Of(FormatMode mode) => mode switch
    {
        FormatMode.Traced => Traced,
        FormatMode.NoUserCode => NoUserCode,
        _ => Explicit,
    };
}

namespace DebugTree.Recording;

/// <summary>How much a store may hold.</summary>
internal readonly record struct StoreLimits(int MaxNodes)
{
    public const int DefaultMaxNodes = 1_000_000;
    public const long MaxText = 32_000_000;

    private const int OpenBranchesAlwaysKept = 100_000;

    /// <summary>Past this many, open branches are taken to have leaked.</summary>
    public int MaxOpen => Math.Max(MaxNodes, OpenBranchesAlwaysKept);

    public bool Allow(NodeStore store) => store.LiveCount <= MaxNodes && store.LiveTextLength <= MaxText;

    public bool AreReachedBy(NodeStore store) => store.LiveCount >= MaxNodes || store.LiveTextLength >= MaxText;

    public bool AreHalfFreeIn(NodeStore store) =>
        store.LiveCount <= MaxNodes / 2 && store.LiveTextLength <= MaxText / 2;
}

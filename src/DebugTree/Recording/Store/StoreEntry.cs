namespace DebugTree.Recording;

/// <summary>
/// One node in the store: 20 bytes with no references, so the collector never looks inside. Links are indexes, and
/// index 0, the parent of the top-level nodes, doubles as "none".
/// </summary>
internal struct StoreEntry
{
    public int Parent;
    public int LastChild;

    /// <summary>Siblings form a ring, so the last child leads to the first and appending needs no walk.</summary>
    public int Next;

    public int TextAddress;
    public ushort TextLength;
    public EntryState State;
    private byte _levelPlusOne;

    public TreeLevel? Level
    {
        readonly get => _levelPlusOne == 0 ? null : (TreeLevel)(_levelPlusOne - 1);
        set => _levelPlusOne = (byte)(value is { } level ? (int)level + 1 : 0);
    }

    public readonly bool Is(EntryState state) => (State & state) != 0;
}

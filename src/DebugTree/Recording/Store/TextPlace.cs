namespace DebugTree.Recording;

/// <summary>Where a text is in a <see cref="TextStore"/>. The default is no text at all.</summary>
internal readonly struct TextPlace(int address, ushort length)
{
    public int Address => address;

    public ushort Length => length;

    public bool Exists { get; } = true;
}

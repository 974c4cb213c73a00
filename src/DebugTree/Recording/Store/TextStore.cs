using System.Runtime.CompilerServices;

namespace DebugTree.Recording;

/// <summary>Labels, end to end in chunks. Text never changes, so a copy can be read without the lock.</summary>
internal struct TextStore
{
    public const int MaxChunkLength = 1 << Shift;
    private const int Shift = 13;
    private const int FirstChunkLength = 256;
    private const int LongLabel = MaxChunkLength / 4;

    // A chunk is pinned once a branch or a reader refers to it. Only the others return to the pool.
    private (char[] Chars, bool IsPinned)[] _chunks;
    private int _count;
    private char[] _current;
    private int _currentAddress;
    private int _used;

    public TextStore()
    {
        _chunks = [];
        _current = [];
        StartChunk(FirstChunkLength);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(ReadOnlySpan<char> text, ref StoreEntry entry)
    {
        // The last character stays free, so that even an empty label has an address inside its chunk.
        if (text.Length >= _current.Length - _used)
        {
            if (text.Length >= LongLabel)
            {
                entry.TextAddress = Add(text.ToArray());
                entry.TextLength = StoredText.WholeChunk;
                return;
            }

            StartChunk(Math.Min(MaxChunkLength, Math.Max(4 * _current.Length, 2 * text.Length)));
        }

        text.CopyTo(_current.AsSpan(_used));
        entry.TextAddress = _currentAddress + _used;
        entry.TextLength = (ushort)text.Length;
        _used += text.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TextPlace Append(ReadOnlySpan<char> text)
    {
        var entry = default(StoreEntry);
        Append(text, ref entry);
        return new TextPlace(entry.TextAddress, entry.TextLength);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly StoredText Get(in StoreEntry entry) => Get(new TextPlace(entry.TextAddress, entry.TextLength));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly StoredText Get(TextPlace place) =>
        new(_chunks[place.Address >> Shift].Chars, (ushort)(place.Address & (MaxChunkLength - 1)), place.Length);

    /// <summary>Text that stays valid for ever.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly StoredText Pin(in StoreEntry entry)
    {
        _chunks[entry.TextAddress >> Shift].IsPinned = true;
        return Get(entry);
    }

    public readonly void PinAll()
    {
        for (var i = 0; i < _count; i++)
            _chunks[i].IsPinned = true;
    }

    public void Recycle()
    {
        foreach (var (chars, isPinned) in _chunks.AsSpan(0, _count))
        {
            if (!isPinned && chars.Length == MaxChunkLength)
                ChunkPool<char>.Give(chars);
        }

        this = default;
    }

    private void StartChunk(int length)
    {
        var chunk = length == MaxChunkLength ? ChunkPool<char>.Take(length) : new char[length];
        _currentAddress = Add(chunk);
        _current = chunk;
        _used = 0;
    }

    private int Add(char[] chunk)
    {
        if (_count == _chunks.Length)
            Array.Resize(ref _chunks, Math.Max(2, 2 * _count));
        _chunks[_count] = (chunk, false);
        return checked(_count++ * MaxChunkLength);
    }
}

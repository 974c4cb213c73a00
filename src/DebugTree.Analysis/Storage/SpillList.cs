using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DebugTree.Analysis;

/// <summary>A list in bounded memory. The pages that do not fit go to a private temporary file.</summary>
/// <param name="maxBytes">How much of it stays in memory.</param>
internal sealed class SpillList<T>(int maxBytes = 16 << 20) : IDisposable
    where T : unmanaged
{
    private const int PageShift = 11;
    private const int PageLength = 1 << PageShift;

    private static readonly int PageBytes = PageLength * Unsafe.SizeOf<T>();

    private readonly int _maxPages = Math.Max(4, maxBytes / PageBytes);

    // The numbers of the pages in memory, the earliest loaded first.
    private readonly Queue<int> _loaded = [];
    private T[]?[] _pages = new T[16][];
    private bool[] _isChanged = new bool[16];
    private FileStream? _file;

    public int Count { get; private set; }

    public T this[int index] => PageOf(index)[index & (PageLength - 1)];

    /// <summary>An item to change. The reference is valid only until the list is next used.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Edit(int index)
    {
        var page = PageOf(index);
        _isChanged[index >> PageShift] = true;
        return ref page[index & (PageLength - 1)];
    }

    /// <returns>Its index.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(in T item)
    {
        var index = Count;
        if (index >> PageShift == _pages.Length)
            Grow();
        Count = checked(index + 1);
        Edit(index) = item;
        return index;
    }

    /// <summary>Empties it, and keeps its pages for the next use.</summary>
    public void Clear() => Count = 0;

    public void Dispose() => _file?.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T[] PageOf(int index) => _pages[index >> PageShift] ?? Load(index >> PageShift);

    private void Grow()
    {
        Array.Resize(ref _pages, _pages.Length * 2);
        Array.Resize(ref _isChanged, _pages.Length);
    }

    private T[] Load(int number)
    {
        var page = _loaded.Count < _maxPages ? new T[PageLength] : Unload(_loaded.Dequeue());
        if (_file is not null)
            RandomAccess.Read(_file.SafeFileHandle, MemoryMarshal.AsBytes(page.AsSpan()), (long)number * PageBytes);

        _loaded.Enqueue(number);
        _pages[number] = page;
        return page;
    }

    private T[] Unload(int number)
    {
        var page = _pages[number]!;
        if (_isChanged[number])
        {
            _file ??= SpillFile.Create();
            RandomAccess.Write(_file.SafeFileHandle, MemoryMarshal.AsBytes(page.AsSpan()), (long)number * PageBytes);
        }

        _isChanged[number] = false;
        _pages[number] = null;
        return page;
    }
}

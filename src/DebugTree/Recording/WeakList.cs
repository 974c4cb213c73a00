namespace DebugTree.Recording;

/// <summary>A process-wide list that keeps no tree alive. Reading takes no lock.</summary>
internal sealed class WeakList<T>
    where T : class
{
    private readonly object _changing = new();
    private volatile WeakReference<T>[] _items = [];

    public void Add(T item)
    {
        lock (_changing)
            _items = [.. Without(item), new WeakReference<T>(item)];
    }

    public void Remove(T item)
    {
        lock (_changing)
            _items = [.. Without(item)];
    }

    public IEnumerable<T> Alive()
    {
        foreach (var reference in _items)
        {
            if (reference.TryGetTarget(out var item))
                yield return item;
        }
    }

    private IEnumerable<WeakReference<T>> Without(T item) => _items.Where(reference => reference.TryGetTarget(out var other) && other != item);
}

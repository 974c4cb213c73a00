using DebugTree.Threading;

namespace DebugTree.Lifetime;

/// <summary>A process-wide list that keeps no tree alive. Reading takes no lock.</summary>
/// <param name="hook">Called when the list gets its first item.</param>
/// <param name="unhook">Called when it is empty again, since an event handler keeps a load context alive.</param>
internal sealed class WeakList<T>(Action hook, Action unhook)
    where T : class
{
    private readonly object _changing = new();
    private volatile WeakReference<T>[] _items = [];

    /// <summary>Oldest first, for a hot path that must not allocate. Never change the array.</summary>
    public WeakReference<T>[] References => _items;

    public void Add(T item)
    {
        using var _ = new UninterruptibleLock(_changing);
        Replace([.. Without(item), new WeakReference<T>(item)]);
    }

    public void Remove(T item)
    {
        using var _ = new UninterruptibleLock(_changing);
        Replace([.. Without(item)]);
    }

    public void Clear()
    {
        using var _ = new UninterruptibleLock(_changing);
        Replace([]);
    }

    public IEnumerable<T> Alive()
    {
        foreach (var reference in _items)
        {
            if (reference.TryGetTarget(out var item))
                yield return item;
        }
    }

    private void Replace(WeakReference<T>[] items)
    {
        var wasEmpty = _items.Length == 0;
        _items = items;
        if (wasEmpty && items.Length > 0)
            hook();
        else if (!wasEmpty && items.Length == 0)
            unhook();
    }

    private IEnumerable<WeakReference<T>> Without(T item) =>
        _items.Where(reference => reference.TryGetTarget(out var other) && other != item);
}

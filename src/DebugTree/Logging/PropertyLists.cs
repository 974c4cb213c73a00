using Property = System.Collections.Generic.KeyValuePair<string, object?>;

namespace DebugTree.Adapters;

/// <summary>A list for one event's values, which the tree copies at the call.</summary>
internal static class PropertyLists
{
    private const int MaxSpareCapacity = 32;

    [ThreadStatic]
    private static List<Property>? _threadCached;

    public static List<Property> Borrow()
    {
        // The slot stays empty meanwhile, in case a value logs while it is read.
        var list = _threadCached ?? [];
        _threadCached = null;
        return list;
    }

    public static void Return(List<Property>? list)
    {
        if (list is not { Capacity: <= MaxSpareCapacity })
            return;

        list.Clear();
        _threadCached = list;
    }
}

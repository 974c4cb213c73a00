using Property = System.Collections.Generic.KeyValuePair<string, object?>;

namespace DebugTree.Adapters;

/// <summary>A list for one event's values, which the tree copies at the call.</summary>
internal static class PropertyLists
{
    private const int MaxSpareCapacity = 32;

    [ThreadStatic]
    private static List<Property>? _threadsSpare;

    public static List<Property> Borrow()
    {
        // The slot stays empty meanwhile, in case a value logs while it is read.
        var list = _threadsSpare ?? [];
        _threadsSpare = null;
        return list;
    }

    public static void GiveBack(List<Property>? list)
    {
        if (list is not { Capacity: <= MaxSpareCapacity })
            return;

        list.Clear();
        _threadsSpare = list;
    }
}

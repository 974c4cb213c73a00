namespace DebugTree.Toolkit;

/// <summary>What a dump shows in place of an object's members.</summary>
/// <param name="Entries">Its children and their names, read only as far as the limits allow.</param>
/// <param name="Title">What follows the object's name; null for its type where that is needed.</param>
/// <param name="EmptyText">What stands for no children.</param>
internal sealed record DumpView(
    IEnumerable<(string? Name, object? Value)> Entries,
    string? Title = null,
    string EmptyText = "{}")
{
    /// <summary>Whether its entries are headers, for which more names count as secrets.</summary>
    public bool HasKeysOfUrl { get; init; }

    /// <summary>A view with one named child for each item.</summary>
    public static DumpView Map<T>(IEnumerable<T> items, Func<T, string?> name, Func<T, object?> value) =>
        new(items.Select(item => (name(item), value(item))));

    /// <summary>A view whose children have no names.</summary>
    public static DumpView List(IEnumerable<object?> items) =>
        new(items.Select(static item => ((string?)null, item)), EmptyText: "[]");
}

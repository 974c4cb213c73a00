using System.Runtime.CompilerServices;

namespace DebugTree.Toolkit;

/// <summary>Objects by reference, and strings and values by content. A record's own Equals would recurse through a cycle.</summary>
internal sealed class Identity<T> : IEqualityComparer<T>
{
    public static readonly Identity<T> Comparer = new();

    public bool Equals(T? x, T? y) => IsValue(x) ? EqualityComparer<T>.Default.Equals(x!, y!) : ReferenceEquals(x, y);

    public int GetHashCode(T obj) => IsValue(obj) ? obj!.GetHashCode() : RuntimeHelpers.GetHashCode(obj);

    private static bool IsValue(T? item) => item is ValueType or string;
}

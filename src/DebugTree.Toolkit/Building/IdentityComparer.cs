using System.Runtime.CompilerServices;

namespace DebugTree.Toolkit;

/// <summary>Compares objects by reference and values by content. A record's Equals overflows on a cycle.</summary>
internal sealed class IdentityComparer<T> : IEqualityComparer<T>
{
    public static readonly IdentityComparer<T> Comparer = new();

    public bool Equals(T? x, T? y) => IsValue(x) ? EqualityComparer<T>.Default.Equals(x!, y!) : ReferenceEquals(x, y);

    public int GetHashCode(T obj) => IsValue(obj) ? obj!.GetHashCode() : RuntimeHelpers.GetHashCode(obj);

    private static bool IsValue(T? item) => item is ValueType or string;
}

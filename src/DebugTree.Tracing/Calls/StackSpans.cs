using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DebugTree.Values;

namespace DebugTree.Tracing;

/// <summary>A span on the stack may be uninitialised, so only its length shows.</summary>
internal static class StackSpans
{
    // No managed API gives a stack's bounds, but a caller's frame lies just above this one, and the heap far away.
    public static bool Include<T>(Span<T> items)
    {
        const long MaxDistance = 1 << 20;
        if (!typeof(T).IsValueType || items.IsEmpty)
            return false;

        byte here = 0;
        ref var first = ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(items));
        return (long)Unsafe.ByteOffset(ref here, ref first) is > 0 and < MaxDistance;
    }

    public static string TextOf(Type item, int length) =>
        FormattableString.Invariant($"Span<{TypeNames.Of(item)}>[{length}]");
}

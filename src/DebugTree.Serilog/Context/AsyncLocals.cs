using System.Runtime.CompilerServices;

namespace DebugTree.Adapters;

internal static class AsyncLocals
{
    /// <summary>Casts an AsyncLocal of any class, for reading only; null for any other object.</summary>
    public static AsyncLocal<object?>? ForReading(object? local)
    {
        if (local?.GetType() is not { GenericTypeArguments: [{ IsValueType: false }] } type)
            return null;

        // All instances over classes share one layout and one getter, and reflection would be ten times as slow.
        return type.GetGenericTypeDefinition() == typeof(AsyncLocal<>) ? Unsafe.As<AsyncLocal<object?>>(local) : null;
    }
}

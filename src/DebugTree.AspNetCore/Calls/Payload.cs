using System.Collections.Concurrent;
using System.Reflection;

namespace DebugTree.AspNetCore;

/// <summary>Reads a diagnostic event's payload, whose type is internal or in an unreferenced package.</summary>
internal static class Payload
{
    private static readonly ConcurrentDictionary<(Type Type, string Name), PropertyInfo?> Properties = new();

    public static T? Read<T>(object payload, string name)
        where T : class
    {
        var property = Properties.GetOrAdd((payload.GetType(), name), static key => key.Type.GetProperty(key.Name));
        return property?.GetValue(payload) as T;
    }
}

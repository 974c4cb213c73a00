using System.Reflection;
using System.Runtime.CompilerServices;

namespace DebugTree.Values;

/// <summary>
/// Lets one of the framework's collections be read while another thread changes it. Its enumerator would throw, which
/// the program's first-chance handlers and its debugger would see. A shallow clone shares the items, so it costs the
/// same at any size, but its version and its count never change.
/// </summary>
internal static class CollectionSnapshot
{
    private const int MaxAttempts = 100;
    private const int MaxWrappers = 8;

    // The framework's private fields, in .NET and in the .NET Framework. Where trimming has removed them, nothing is
    // cloned.
    private static readonly string[] Versions = ["_version", "version"];
    private static readonly string[] Counts = ["_size", "_count", "count", "_head", "m_lastIndex"];
    private static readonly string[] Arrays = ["_items", "_array", "_entries", "entries", "m_slots", "keys", "values"];
    private static readonly string[] Wrapped =
    [
        "items", "list", "_list", "_set", "m_dictionary", "_dictionary", "dictionary", "_dict", "_entriesArray",
        "_objectsArray",
    ];

    private static readonly ConditionalWeakTable<Type, Layout> Layouts = new();

    private static readonly Func<object, object> ShallowClone = (Func<object, object>)Delegate.CreateDelegate(
        typeof(Func<object, object>),
        typeof(object).GetMethod(nameof(MemberwiseClone), BindingFlags.Instance | BindingFlags.NonPublic)!);

    /// <summary>A clone to enumerate, or the collection itself if it is concurrent or the user's own.</summary>
    public static object Of(object collection) => Of(collection, MaxWrappers);

    [System.Diagnostics.CodeAnalysis.SuppressMessage("Usage", "CA1816", Justification = "A clone owns nothing.")]
    public static T Clone<T>(T original)
        where T : class
    {
        var clone = ShallowClone(original);
        GC.SuppressFinalize(clone);
        return (T)clone;
    }

    private static object Of(object collection, int wrappersLeft)
    {
        var layout = Layouts.GetValue(collection.GetType(), LayoutOf);
        if (!layout.HasVersion && (layout.Wrapped.Length == 0 || wrappersLeft == 0))
            return collection;

        // The clone may have a count from after the collection grew, and an array from before.
        var clone = Clone(collection);
        for (var attempt = 1; attempt < MaxAttempts && !IsConsistent(clone, layout); attempt++)
        {
            Thread.Yield();
            clone = Clone(collection);
        }

        foreach (var field in layout.Wrapped)
        {
            if (field.GetValue(clone) is { } inner)
                field.SetValue(clone, Of(inner, wrappersLeft - 1));
        }

        return clone;
    }

    private static bool IsConsistent(object clone, Layout layout)
    {
        foreach (var array in layout.Arrays)
        {
            var capacity = (array.GetValue(clone) as Array)?.Length ?? 0;
            foreach (var count in layout.Counts)
            {
                if (count.GetValue(clone) is int used && (used < 0 || used > capacity))
                    return false;
            }
        }

        return true;
    }

    private static Layout LayoutOf(Type type)
    {
        var owners = TypeShape.Lineage(type).Where(IsChangeable).ToList();
        if (type.IsValueType || owners.Count == 0 || !TypeShape.OfType(type).HasFrameworkEnumerator)
            return new Layout(HasVersion: false, [], [], []);

        var hasVersion = Fields(Versions).Length > 0;
        var arrays = Array.FindAll(Fields(Arrays), static field => field.FieldType.IsArray);
        return new Layout(hasVersion, Fields(Counts), arrays, hasVersion ? [] : Fields(Wrapped));

        FieldInfo[] Fields(string[] names) =>
            [.. owners.SelectMany(_ => names, MemberReader.FindField).OfType<FieldInfo>()];
    }

    private static bool IsChangeable(Type type) => type.Namespace
        is "System.Collections" or "System.Collections.Generic"
        or "System.Collections.ObjectModel" or "System.Collections.Specialized";

    /// <summary>The fields of one collection type.</summary>
    private sealed record Layout(bool HasVersion, FieldInfo[] Counts, FieldInfo[] Arrays, FieldInfo[] Wrapped);
}

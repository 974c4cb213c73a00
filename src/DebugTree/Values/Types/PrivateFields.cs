using System.Collections;

namespace DebugTree.Values;

/// <summary>Chooses the private fields that stand for an object with no public state.</summary>
internal static class PrivateFields
{
    private static readonly string[] ServiceEndings =
        ["Service", "Client", "Connection", "Provider", "Repository", "Factory", "Controller", "Middleware"];

    // What holds one of their classes talks to the outside, and keeps credentials under any name.
    private static readonly string[] ServiceNamespaces =
        ["System.Net.Http", "System.Net.Sockets", "System.Net.Mail", "System.Data", "System.Security", "Microsoft."];

    private static readonly string[] LockWords = ["lock", "sync", "gate", "mutex", "monitor"];

    /// <summary>The most derived type's first. None for a service, and for a type that the compiler has made.</summary>
    public static FieldOrProperty[] Of(Type type)
    {
        if (TypeShape.IsFramework(type) || IsGenerated(type) || IsInlineArray(type) || IsNamedLikeService(type))
            return [];

        var fields = MemberReader.Private(type).ToList();
        if (fields.Exists(IsDependency))
            return [];

        var shown = fields.Where(static field => field.CanPeek && !IsNoise(field) && !MayMislead(field));
        return SmallObjects.DerivedFirst(shown);
    }

    // A getter with the field keyword may give another value, and a trimmed property has lost its [NotTraced].
    [System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
        "Trimming", "IL2075", Justification = "The field of a missing property is not shown.")]
    private static bool MayMislead(FieldOrProperty field)
    {
        if (!field.Info.Name.EndsWith("k__BackingField", StringComparison.Ordinal))
            return false;

        var properties = field.Info.DeclaringType!.GetProperties(MemberReader.Declared);
        return !Array.Exists(properties, each => each.Name == field.Name && MemberReader.StorageOf(each) is not null);
    }

    // Closures and state machines, in C# and in F#.
    private static bool IsGenerated(Type type) => type.Name[0] == '<' || type.Name.Contains('@');

    // Its one field is only the first item.
    private static bool IsInlineArray(Type type) =>
        type.IsValueType && type.CustomAttributes.Any(static each => each.AttributeType.Name == "InlineArrayAttribute");

    private static bool IsNamedLikeService(Type type)
    {
        var name = type.Name.Split('`')[0];
        return Array.Exists(ServiceEndings, ending => name.EndsWith(ending, StringComparison.Ordinal));
    }

    private static bool IsDependency(FieldOrProperty field)
    {
        var type = field.Type;
        if (type.IsValueType || typeof(IEnumerable).IsAssignableFrom(type))
            return false;

        var isOfService = Array.Exists(
            ServiceNamespaces, start => type.Namespace?.StartsWith(start, StringComparison.Ordinal) == true);
        return isOfService || type.IsInterface || IsNamedLikeService(type);
    }

    // Locks, handles, streams and callbacks say nothing of an object's state, and would use up its text.
    private static bool IsNoise(FieldOrProperty field)
    {
        var type = field.Type;
        if (type == typeof(object))
            return Array.Exists(LockWords, field.Name.ToLowerInvariant().Contains);
        if (typeof(Delegate).IsAssignableFrom(type) || IsInlineArray(type))
            return true;
        if (type == typeof(IntPtr) || type == typeof(UIntPtr) || type == typeof(Random))
            return true;

        var isResource = TypeShape.IsFramework(type) && typeof(IDisposable).IsAssignableFrom(type);
        return isResource || type.Namespace is "System.Threading" or "System.Runtime.InteropServices";
    }
}

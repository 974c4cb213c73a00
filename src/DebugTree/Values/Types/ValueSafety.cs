namespace DebugTree.Values;

/// <summary>Finds the values that a logging library must not format itself. It runs no user code.</summary>
internal static class ValueSafety
{
    private const int MaxDepth = 6;
    private const int MaxItems = 1000;

    /// <summary>Whether ToString, on the value or on its items, could use something up or print a secret.</summary>
    public static bool IsUnsafeToFormat(object? value) => IsUnsafeToFormat(value, MaxDepth);

    /// <summary>Whether going through its members and items could use something up, or wait.</summary>
    public static bool IsUnsafeToDestructure(object? value) => IsUnsafeToDestructure(value, MaxDepth);

    private static bool IsUnsafeToFormat(object? value, int depth)
    {
        if (Scalars.IsImmutable(value))
            return false;

        var shape = TypeShape.Of(value!);
        if (shape.Kind is ValueKind.Scalar or ValueKind.Object)
            return value is FormattableString;

        var holdsValues = shape.Kind is ValueKind.Collection or ValueKind.Dictionary or ValueKind.Tuple
            && !shape.TextPrintsSecrets;
        return !holdsValues || depth == 0 || Inside(value!, shape).Any(inner => IsUnsafeToFormat(inner, depth - 1));
    }

    private static bool IsUnsafeToDestructure(object? value, int depth)
    {
        if (Scalars.IsImmutable(value) || depth == 0)
            return false;

        var shape = TypeShape.Of(value!);
        if (shape.Kind is ValueKind.Deferred or ValueKind.Sequence or ValueKind.Headers)
            return true;
        if (shape.Kind is ValueKind.Scalar or ValueKind.Json)
            return false;
        return Inside(value!, shape).Any(inner => IsUnsafeToDestructure(inner, depth - 1));
    }

    private static IEnumerable<object?> Inside(object value, TypeShape shape) => shape.Kind switch
    {
        ValueKind.Tuple => CollectionReader.EnumerateTuple(value),
        ValueKind.Pair => [CollectionReader.AsPair(value)?.Value],
        ValueKind.Dictionary => CollectionReader.Enumerate(value).Take(MaxItems)
            .Select(static item => CollectionReader.AsPair(item)?.Value),
        ValueKind.Collection => CollectionReader.Enumerate(value).Take(MaxItems),
        _ => shape.Stored.Select(member => member.Read(value)),
    };
}

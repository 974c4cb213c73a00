using DebugTree.Tracing;
using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>Finds structs so large that one more copy could overflow the stack.</summary>
internal static class StructSizes
{
    private const int Word = 8;

    // An invalid struct may contain itself.
    private const int MaxDepth = 8;

    public static bool IsHuge(TypeReference type) => RoughSize(type, depth: 0) > StructLimit.MaxBytes;

    private static double RoughSize(TypeReference type, int depth)
    {
        if (type.MetadataType is MetadataType.Byte or MetadataType.SByte or MetadataType.Boolean)
            return 1;
        var isMeasured = type.IsValueType && !type.IsInSystemNamespace() && depth < MaxDepth;
        if (!isMeasured || type.Resolve() is not { } definition)
            return Word;

        var instanceFields = definition.Fields.Where(static field => !field.IsStatic);
        var fields = instanceFields.Sum(field => RoughSize(field.FieldType, depth + 1));
        var inlineArray = definition.Find("System.Runtime.CompilerServices.InlineArrayAttribute");
        var repeats = inlineArray?.ConstructorArguments[0].Value as int? ?? 1;

        // A fixed buffer has one field, and states its size.
        return Math.Max(fields * repeats, definition.ClassSize);
    }
}

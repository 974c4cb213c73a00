using System.Reflection;
#if NET
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
#endif

namespace DebugTree.Values;

/// <summary>Reads a field without running its type's static initialiser, as reflection would.</summary>
[System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
    "Trimming", "IL2075", Justification = "An initialiser that is trimmed cannot run.")]
[System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
    "AOT", "IL3050", Justification = "CanRead is false for such a field there.")]
internal static class FieldReader
{
#if NET
    private static readonly ConditionalWeakTable<FieldInfo, Func<object, object?>> Readers = [];

    /// <summary>False under Native AOT.</summary>
    public static bool HasJit { get; } = System.Runtime.JitInfo.GetCompiledMethodCount() > 0;

    public static bool CanRead(FieldInfo field)
    {
        if (field.FieldType.IsFunctionPointer)
            return false;

        // Native AOT may keep a field's metadata without that of the initialiser, or of the attribute that hides it.
        return RuntimeFeature.IsDynamicCodeSupported || (HasJit && field.DeclaringType!.TypeInitializer is null);
    }

    public static object? Read(FieldInfo field, object owner) => Readers.GetValue(field, ReaderOf)(owner);

    private static Func<object, object?> ReaderOf(FieldInfo field)
    {
        var type = field.DeclaringType!;
        if (type.TypeInitializer is null)
            return field.GetValue;

        var reader = new DynamicMethod(field.Name, typeof(object), [typeof(object)], restrictedSkipVisibility: true);
        var il = reader.GetILGenerator();
        il.Emit(OpCodes.Ldarg_0);
        il.Emit(type.IsValueType ? OpCodes.Unbox : OpCodes.Castclass, type);
        il.Emit(OpCodes.Ldfld, field);
        il.Emit(OpCodes.Box, field.FieldType);
        il.Emit(OpCodes.Ret);
        return reader.CreateDelegate<Func<object, object?>>();
    }
#else
    public static bool HasJit => true;

    public static bool CanRead(FieldInfo field) => field.DeclaringType!.TypeInitializer is null;

    public static object? Read(FieldInfo field, object owner) => field.GetValue(owner);
#endif
}

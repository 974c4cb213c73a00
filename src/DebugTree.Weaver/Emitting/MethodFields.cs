using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>
/// A static field for each traced method, in classes of their own. A field in the method's own type would run that
/// type's initialiser, and show in its reflection. These classes also mark a module as rewritten.
/// </summary>
internal sealed class MethodFields(ModuleDefinition module, TypeReference fieldType, TargetRuntime runtime)
{
    // The runtime lays out all of a class's fields when the first is used.
    private const int FieldsInClass = 1000;

    private TypeDefinition? _class;
    private int _count;

    public static bool AreIn(ModuleDefinition module, TargetRuntime runtime) =>
        module.GetType($"{runtime.FieldsClass}0") is not null;

    /// <param name="type">By default, the runtime's own for a method.</param>
    public FieldDefinition Add(TypeReference? type = null)
    {
        if (_class is null || _count % FieldsInClass == 0)
            _class = AddClass();

        var name = $"m{_count % FieldsInClass}";
        var field = new FieldDefinition(name, FieldAttributes.Assembly | FieldAttributes.Static, type ?? fieldType);
        _class.Fields.Add(field);
        _count++;
        return field;
    }

    private TypeDefinition AddClass()
    {
        var attributes = TypeAttributes.NotPublic | TypeAttributes.Abstract | TypeAttributes.Sealed;
        var name = $"{runtime.FieldsClass}{_count / FieldsInClass}";
        var type = new TypeDefinition("", name, attributes, module.TypeSystem.Object);

        // Architecture tests and coverage tools skip types with this attribute.
        var types = module.TypeSystem;
        var marker = new TypeReference(
            "System.Runtime.CompilerServices", "CompilerGeneratedAttribute", module, types.CoreLibrary);
        var constructor = new MethodReference(".ctor", types.Void, marker) { HasThis = true };
        type.CustomAttributes.Add(new CustomAttribute(constructor));
        module.Types.Add(type);
        return type;
    }
}

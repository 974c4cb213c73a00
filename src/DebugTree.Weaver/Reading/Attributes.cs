using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>The attributes that matter here, known by their names.</summary>
internal static class Attributes
{
    public const string Traced = "DebugTree.TracedAttribute";
    public const string NotTraced = "DebugTree.NotTracedAttribute";
    public const string CompilerGenerated = "System.Runtime.CompilerServices.CompilerGeneratedAttribute";
    public const string GeneratedCode = "System.CodeDom.Compiler.GeneratedCodeAttribute";

    private const string Classification = "Microsoft.Extensions.Compliance.Classification.";

    public static CustomAttribute? Find(this ICustomAttributeProvider owner, string name)
    {
        if (!owner.HasCustomAttributes)
            return null;
        return owner.CustomAttributes.FirstOrDefault(attribute => attribute.AttributeType.FullName == name);
    }

    public static bool Has(this ICustomAttributeProvider owner, string name) => owner.Find(name) is not null;

    public static bool IsClassified(this ICustomAttributeProvider owner) =>
        owner.HasCustomAttributes && owner.CustomAttributes.Any(static each => Classifies(each.AttributeType));

    public static bool IsInSystemNamespace(this TypeReference type) => type.Namespace.Split('.')[0] == "System";

    /// <summary>Stops at the System namespaces, so that the framework's assemblies need not be opened.</summary>
    public static IEnumerable<TypeReference> SelfAndBases(this TypeReference derived)
    {
        for (var type = derived; type is not null && !type.IsInSystemNamespace(); type = type.Resolve()?.BaseType)
            yield return type;
    }

    private static bool Classifies(TypeReference attribute) =>
        attribute.FullName != Classification + "NoDataClassificationAttribute"
        && attribute.SelfAndBases().Any(static type => type.FullName == Classification + "DataClassificationAttribute");
}

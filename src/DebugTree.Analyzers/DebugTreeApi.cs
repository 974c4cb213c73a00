using Microsoft.CodeAnalysis;

namespace DebugTree.Analyzers;

/// <summary>Recognizes DebugTree's members by name, since an analyzer cannot reference the library.</summary>
internal static class DebugTreeApi
{
    public static bool OpensBranch(IMethodSymbol method) => method.Name switch
    {
        "Branch" => IsOurs(method.ContainingType, "Tree") || IsSerilogExtensions(method.ContainingType),
        "AddBranch" or "EnterScoped" => IsRecordingType(method.ContainingType),
        _ => false,
    };

    /// <summary>Whether a member of a branch's handle is known to leave the branch open.</summary>
    public static bool LeavesBranchOpen(ISymbol member) =>
        IsOurs(member.ContainingType, "ScopedBranch")
        && member.Name is "AddLeaf" or "AddBranch" or "Return" or "Fail" or "Relabel" or "Resume" or "Depth" or "Tree";

    public static bool IsTraced(ITypeSymbol? attribute) => IsOurs(attribute, "TracedAttribute");

    public static bool IsExit(ISymbol? member) => member is { Name: "Exit" } && IsRecordingType(member.ContainingType);

    public static bool IsEnabledProperty(IPropertySymbol property) =>
        property.Name == "IsEnabled" && IsRecordingType(property.ContainingType);

    /// <summary>Whether a method takes a string, and has an overload that takes an interpolated one lazily.</summary>
    public static bool HasLazyOverload(IMethodSymbol method) =>
        method.Parameters is [{ Type.SpecialType: SpecialType.System_String }]
        && IsRecordingType(method.ContainingType)
        && method.ContainingType.GetMembers(method.Name).Any(TakesHandler);

    private static bool TakesHandler(ISymbol member) =>
        member is IMethodSymbol { Parameters: [var label] } && IsOurs(label.Type, "LabelHandler");

    private static bool IsRecordingType(ITypeSymbol? type) =>
        IsOurs(type, "Tree") || IsOurs(type, "TreeBuilder") || IsOurs(type, "ScopedBranch");

    private static bool IsSerilogExtensions(ITypeSymbol? type) => Is(type, "Serilog", "DebugTreeSerilogExtensions");

    private static bool IsOurs(ITypeSymbol? type, string name) => Is(type, "DebugTree", name);

    private static bool Is(ITypeSymbol? type, string namespaceName, string name) =>
        type?.Name == name
        && type.ContainingNamespace is { ContainingNamespace.IsGlobalNamespace: true } container
        && container.Name == namespaceName;
}

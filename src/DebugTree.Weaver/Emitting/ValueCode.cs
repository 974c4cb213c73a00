using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>Emits <c>call.Show(value)</c>, in the form that the value's type allows.</summary>
internal sealed class ValueCode(RuntimeApi api, Snippet call)
{
    private const GenericParameterAttributes AllowsRefStruct = (GenericParameterAttributes)0x20;

    /// <summary>Without modifiers such as <c>in</c> and <c>init</c>, which no local or type argument has.</summary>
    public static TypeReference WithoutModifiers(TypeReference type)
    {
        while (type is IModifierType modified)
            type = modified.ElementType;
        return type;
    }

    public static bool IsVoid(TypeReference type) => WithoutModifiers(type).MetadataType == MetadataType.Void;

    public void Show(Snippet code, TypeReference declared, Snippet value)
    {
        var type = WithoutModifiers(declared);
        if (AsSpan(type) is { } span)
            code.Push(call).Push(value).Call(api.ShowSpan(span));
        else if (!CanBeTypeArgument(type) || StructSizes.IsHuge(type))
            ShowText(code, NameOf(type));
        else if (type.IsValueType || type.IsGenericParameter)
            code.Push(call).Push(value).Call(api.Show(type));
        else
            code.Push(call).Push(value).Call(api.ShowObject);
    }

    public void ShowTarget(Snippet code, ByReferenceType reference, Snippet address, bool mayChange)
    {
        var type = WithoutModifiers(reference.ElementType);
        if (CanBeTypeArgument(type))
            code.Push(call).Push(address).Push(mayChange).Call(api.ShowRef(type));
        else
            Show(code, type, new Snippet().Push(address).Add(OpCodes.Ldobj, type));
    }

    public void ShowText(Snippet code, string text) => code.Push(call).Push(text).Call(api.ShowText);

    public static string NameOf(TypeReference type) => WithoutModifiers(type) switch
    {
        PointerType pointer => NameOf(pointer.ElementType) + "*",
        ByReferenceType reference => "ref " + NameOf(reference.ElementType),
        FunctionPointerType => "delegate*",
        var named => named.Name.Split('`')[0],
    };

    public static bool CanBeTypeArgument(TypeReference type)
    {
        if (type is PointerType or FunctionPointerType or ByReferenceType or { FullName: "System.TypedReference" })
            return false;
        if (type is GenericParameter parameter)
            return (parameter.Attributes & AllowsRefStruct) == 0;
        if (!type.IsValueType || type.IsPrimitive)
            return true;

        // A struct that cannot be resolved may be a ref struct too.
        return type.Resolve() is { } definition
            && !definition.Has("System.Runtime.CompilerServices.IsByRefLikeAttribute");
    }

    // A module's own polyfill of a span type is not the type that ShowSpan takes.
    public static GenericInstanceType? AsSpan(TypeReference type)
    {
        if (type is not GenericInstanceType { Namespace: "System", Name: "Span`1" or "ReadOnlySpan`1" } span)
            return null;
        return span.ElementType.IsDefinition ? null : span;
    }
}

using DebugTree.Tracing;
using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>
/// The names by which a call's values are masked, as in <c>Load|User|Password,id,*card</c>. The rewriter cannot judge
/// them, since the program may add names of secrets.
/// </summary>
internal static class SignatureText
{
    private const string TupleElementNames = "System.Runtime.CompilerServices.TupleElementNamesAttribute";

    public static string Of(MethodDefinition method, List<ParameterDefinition> shown, HiddenValues hidden)
    {
        var methods = NestedFunctions.SelfAndOuter(method).Select(MethodNames.WithoutType);
        var result = Entry(string.Join('.', methods), method.MethodReturnType, hidden.IsResultClassified);
        var parameters = shown.Select(parameter => Entry(NameOf(parameter), parameter, hidden.IsClassified(parameter)));
        return string.Join(',', parameters.Prepend(result));
    }

    /// <summary>What stands before all else for a level of detail.</summary>
    public static string Of(int detail) => detail == DetailLevels.Least ? "" : $"{DetailLevels.Mark}{detail},";

    /// <summary>The type's name counts as an element's, so the fields of a secret are masked.</summary>
    public static string Of(ThisField field, TypeDefinition type)
    {
        var names = ElementNamesOf(field.Field).Prepend(type.Name.Split('`')[0]).Prepend($"this.{field.Name}");
        return (field.Has(Attributes.IsClassified) ? "*" : "") + string.Join('|', names.Select(WithoutSeparators));
    }

    // Discards are <p0>, <p1> and so on.
    private static string NameOf(ParameterDefinition parameter) =>
        string.IsNullOrEmpty(parameter.Name) || parameter.Name.StartsWith('<') ? "_" : parameter.Name;

    private static string Entry(string name, ICustomAttributeProvider value, bool isClassified)
    {
        var names = ElementNamesOf(value).Prepend(name).Select(WithoutSeparators);
        return (isClassified ? "*" : "") + string.Join('|', names);
    }

    private static IEnumerable<string> ElementNamesOf(ICustomAttributeProvider value) =>
        value.Find(TupleElementNames)?.ConstructorArguments is [{ Value: CustomAttributeArgument[] names }]
            ? names.Select(static name => name.Value).OfType<string>()
            : [];

    private static string WithoutSeparators(string name) =>
        name.Replace(',', '_').Replace('|', '_').Replace(DetailLevels.Mark, '_');
}

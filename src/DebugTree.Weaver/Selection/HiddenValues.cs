using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>Which of a method's values an attribute hides or masks, on any of its declarations.</summary>
internal sealed class HiddenValues(MethodDefinition method)
{
    private readonly List<MethodDefinition> _declarations = Declarations.Of(method);

    // What a lambda or a local function returns may be the result of the method around it.
    private readonly List<MethodDefinition> _returners =
        [.. NestedFunctions.SelfAndOuter(method).SelectMany(Declarations.Of)];

    public bool HidesResult =>
        _returners.Exists(static each => each.MethodReturnType.Has(Attributes.NotTraced) || IsOfHiddenProperty(each));

    public bool IsResultClassified => _returners.Exists(static each => each.MethodReturnType.IsClassified());

    public static bool IsOfHiddenProperty(MethodDefinition method) =>
        Accessors.PropertyOf(method)?.Has(Attributes.NotTraced) == true;

    public bool Hides(ParameterDefinition parameter)
    {
        if (method.IsConstructor && IsHiddenMember(parameter.Name))
            return true;
        return _declarations.Exists(
            each => each.Parameters[parameter.Index].Has(Attributes.NotTraced) || IsOfHiddenProperty(each));
    }

    public bool IsClassified(ParameterDefinition parameter) =>
        _declarations.Exists(each => each.Parameters[parameter.Index].IsClassified());

    private bool IsHiddenMember(string name)
    {
        var owner = method.DeclaringType;
        string[] spellings = [name, $"_{name}", $"<{name}>k__BackingField"];
        return owner.Properties.Concat<IMemberDefinition>(owner.Fields)
            .Where(static member => member.Has(Attributes.NotTraced))
            .Any(member => spellings.Contains(member.Name, StringComparer.OrdinalIgnoreCase));
    }
}

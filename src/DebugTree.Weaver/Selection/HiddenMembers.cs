using DebugTree.Tracing;
using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>The marks of <see cref="ProbeTexts"/> that attributes give to what a method's body uses.</summary>
internal sealed class HiddenMembers(MethodDefinition method)
{
    // A lambda sees the parameters of the methods around it.
    private readonly ILookup<string, string> _parameters = NestedFunctions.SelfAndOuter(method)
        .SelectMany(static each => MarkedParametersOf(each))
        .ToLookup(static each => each.Name, static each => each.Mark);

    private readonly string[] _ofResult = MarksOfResult(method);

    /// <summary>Of a field, of a property's accessor, or of a method's result.</summary>
    public static IEnumerable<string> MarksOf(MemberReference member)
    {
        if (IsFrameworks(member))
            return [];

        return member switch
        {
            FieldReference field when field.Resolve() is { } found => MarksOf(found.DeclaringType, found),
            MethodReference called when called.Resolve() is { } found => MarksOfCall(found),
            _ => [],
        };
    }

    /// <summary>Each parameter's name and marks; null for a method of the framework.</summary>
    public static List<string[]>? ParametersOf(MethodReference called)
    {
        if (!called.HasParameters || IsFrameworks(called) || called.Resolve() is not { } definition)
            return null;
        return [.. definition.Parameters.Select(static each => MarksOn(each).Append(each.Name).ToArray())];
    }

    public IEnumerable<string> MarksOfParameter(string name) => _parameters[name];

    /// <summary>Any local of a method whose result is hidden may be that result.</summary>
    public IEnumerable<string> MarksOf(Expression variable) =>
        variable.Kind == ExpressionKind.Variable ? _parameters[variable.Text].Concat(_ofResult) : [];

    private static bool IsFrameworks(MemberReference member) =>
        member.DeclaringType is null or ArrayType || member.DeclaringType.IsInSystemNamespace()
        || member.DeclaringType.Namespace == TargetRuntime.Program.Assembly;

    private static IEnumerable<string> MarksOn(ICustomAttributeProvider owner) =>
        Marks(owner.Has(Attributes.NotTraced), owner.IsClassified());

    private static string[] Marks(bool isHidden, bool isClassified) => (isHidden, isClassified) switch
    {
        (true, _) => [ProbeTexts.Hidden],
        (_, true) => [ProbeTexts.Classified],
        _ => [],
    };

    private static IEnumerable<string> MarksOfCall(MethodDefinition callee) =>
        Accessors.PropertyOf(callee) is { } property ? MarksOf(callee.DeclaringType, property) : MarksOfResult(callee);

    private static string[] MarksOfResult(MethodDefinition method)
    {
        var hidden = new HiddenValues(method);
        return Marks(hidden.HidesResult, hidden.IsResultClassified);
    }

    // A property, its field and a constructor's parameter have one name in several spellings.
    private static IEnumerable<string> MarksOf(TypeDefinition type, IMemberDefinition member)
    {
        var name = Plain(member.Name);
        var members = type.Properties.Concat<IMemberDefinition>(type.Fields)
            .Where(static each => each.HasCustomAttributes)
            .Where(each => Plain(each.Name).Equals(name, StringComparison.OrdinalIgnoreCase));
        var parameters = type.Methods
            .Where(static each => each.IsConstructor)
            .SelectMany(static each => each.Parameters)
            .Where(each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        return members.Concat<ICustomAttributeProvider>(parameters).Append(type).SelectMany(MarksOn);
    }

    private static string Plain(string name) => (MemberNames.OfField(name) ?? name).TrimStart('_');

    private static IEnumerable<(string Name, string Mark)> MarkedParametersOf(MethodDefinition method)
    {
        var hidden = new HiddenValues(method);
        return from parameter in method.Parameters
               from mark in Marks(hidden.Hides(parameter), hidden.IsClassified(parameter))
               select (parameter.Name, mark);
    }
}

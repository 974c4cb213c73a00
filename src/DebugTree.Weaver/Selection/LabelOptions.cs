using DebugTree.Tracing;
using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>What the user has asked a method's label to show, beyond the usual.</summary>
/// <param name="Detail">How much of each value.</param>
/// <param name="This">The names of the fields of <c>this</c> that follow the arguments.</param>
internal sealed record LabelOptions(int Detail, IReadOnlyList<string> This)
{
    public static LabelOptions Default { get; } = new(DetailLevels.Least, []);

    /// <summary>Each option comes from the nearest <c>[Traced]</c> that sets it.</summary>
    /// <exception cref="RewriteException">One has a value that cannot be used.</exception>
    public static LabelOptions Of(MethodDefinition method)
    {
        var owners = OwnersOf(method).ToList();
        var detail = owners.Select(DetailOf).FirstOrDefault(static each => each is not null);
        var fields = owners.Select(FieldsOf).FirstOrDefault(static each => each is not null);
        return new LabelOptions(detail ?? Default.Detail, fields ?? Default.This);
    }

    /// <summary>Whether the nearest <c>[Traced]</c> that sets a Boolean option sets it to true.</summary>
    public static bool IsOn(MethodDefinition method, string option) =>
        OwnersOf(method).Select(owner => OptionOf(owner, option)).OfType<bool>().FirstOrDefault();

    private static IEnumerable<ICustomAttributeProvider> OwnersOf(MethodDefinition method)
    {
        foreach (var each in NestedFunctions.SelfAndOuter(method))
            yield return each;
        for (var type = method.DeclaringType; type is not null; type = type.DeclaringType)
            yield return type;
        if (method.Module.Assembly is { } assembly)
            yield return assembly;
    }

    private static int? DetailOf(ICustomAttributeProvider owner)
    {
        var detail = OptionOf(owner, nameof(Detail)) as int?;
        if (detail is null || DetailLevels.Include(detail.Value))
            return detail;

        throw new RewriteException(
            $"[Traced] on {NameOf(owner)} has Detail = {detail}. It must be {DetailLevels.Text}.");
    }

    private static string[]? FieldsOf(ICustomAttributeProvider owner)
    {
        if (OptionOf(owner, nameof(This)) is not CustomAttributeArgument[] items)
            return null;

        string[] names = [.. items.Select(static item => item.Value as string ?? "").Distinct()];
        var types = TypesCoveredBy(owner);
        if (Array.Find(names, name => types.All(type => ThisField.Find(type, name) is null)) is { } unknown)
        {
            throw new RewriteException(
                $"[Traced] on {NameOf(owner)} has \"{unknown}\" in This, which is no instance field or auto-property "
                + "that its methods can read.");
        }

        return names;
    }

    private static IEnumerable<TypeDefinition> TypesCoveredBy(ICustomAttributeProvider owner) => owner switch
    {
        MethodDefinition method => [MethodNames.SourceTypeOf(method)],
        TypeDefinition type => type.NestedTypes.SelectMany(TypesCoveredBy).Prepend(type),
        _ => ((AssemblyDefinition)owner).MainModule.GetTypes(),
    };

    private static object? OptionOf(ICustomAttributeProvider owner, string name) =>
        owner.Find(Attributes.Traced)?.Properties.FirstOrDefault(property => property.Name == name).Argument.Value;

    private static string NameOf(ICustomAttributeProvider owner) => owner switch
    {
        MethodDefinition method => MethodNames.Of(method),
        TypeDefinition type => MethodNames.Of(type),
        _ => "the assembly",
    };
}

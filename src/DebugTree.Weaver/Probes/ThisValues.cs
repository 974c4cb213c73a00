using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>What stands for <c>this</c> among the locals at a throw.</summary>
internal static class ThisValues
{
    // An object with more fields than a value shows may hide the very ones that matter.
    private const int MaxFieldsOfWhole = 5;
    private const int MaxUsedFields = 8;

    /// <summary>A small object as a whole, and of any other the fields that the method uses.</summary>
    public static List<Expression> Of(ProbeCode probes)
    {
        var code = probes.Code;
        var used = Enumerable.Range(0, code.Length)
            .SelectMany(code.Stack.InputsOf)
            .Select(code.Expressions.Of)
            .Concat(code.Stores.Select(static store => store.Target))
            .Prepend(code.Expressions.Self)
            .OfType<Expression>()
            .Where(static each => each is { Load: not null, Scope: null })
            .ToList();
        var self = used.Find(static each => each.Kind == ExpressionKind.This) ?? HoistedThis(code);
        if (self is null || MethodNames.SourceTypeOf(code.Source) is var type && FieldCountOf(type) == 0)
            return [];

        List<Expression> whole = ProbeCode.CanBox(self.Type) ? [self] : [];
        if (whole.Count > 0 && FieldCountOf(type) <= MaxFieldsOfWhole && !HasPrivateState(type))
            return whole;

        var fields = used
            .Where(each => each is { Kind: ExpressionKind.OwnField, IsReference: false } && probes.CanShow(each))
            .Where(static each => each.Text.Count(static character => character == '.') == 1)
            .DistinctBy(static each => each.Text)
            .Take(MaxUsedFields);
        return [.. whole, .. fields];
    }

    private static Expression? HoistedThis(MethodCode code)
    {
        if (code.Machine?.Field("<>4__this") is not { } field)
            return null;

        var hoisted = code.Expressions.FieldOf(code.Expressions.Self, code.Machine.Own(field));
        return hoisted?.Kind == ExpressionKind.This ? hoisted : null;
    }

    private static IEnumerable<FieldDefinition> FieldsOf(TypeDefinition type) =>
        type.SelfAndBases()
            .SelectMany(static each => each.Resolve()?.Fields ?? [])
            .Where(static each => !each.IsStatic);

    private static int FieldCountOf(TypeDefinition type) => FieldsOf(type).Count();

    // A value shows its private fields only if it has no public state.
    private static bool HasPrivateState(TypeDefinition type) =>
        FieldsOf(type).Any(IsPublicState) && !FieldsOf(type).All(IsPublicState);

    private static bool IsPublicState(FieldDefinition field) =>
        field.IsPublic
        || field.DeclaringType.Properties.Any(each =>
            each.GetMethod is { IsPublic: true } && field.Name == $"<{each.Name}>k__BackingField");
}

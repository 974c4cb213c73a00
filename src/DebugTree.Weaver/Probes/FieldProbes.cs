using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// Follows a method's own stores to the fields and auto-properties of <c>this</c>.
/// <code>call?.StoreNumber(0, "nthis._position", value, _position); _position = value;</code>
/// </summary>
internal static class FieldProbes
{
    /// <returns>Whether there is any.</returns>
    public static bool Add(ProbeCode probes)
    {
        var hasAny = false;
        var stores = probes.Code.Stores.FindAll(static store => !store.IsByCallee);
        var structs = stores.Select(static store => store.Target).Where(IsOwnStruct).ToList();
        foreach (var store in stores)
        {
            var stored = store.Setter is null ? store.Target : AutoProperty(probes.Code, store);
            if (stored is null || !(IsOwnField(stored) || IsOwnStruct(stored)) || IsGenerators(stored))
                continue;

            // A store to a whole struct would make the last values of its members wrong, and the other way round.
            var whole = structs.Where(each => IsPartOf(stored, each)).MinBy(static each => each.Text.Length);
            if ((whole ?? stored) is not { Load: { } load } field || !ProbeCode.CanBox(field.Type))
                continue;

            hasAny = true;
            var before = probes.Before(store.Index);
            if (store.Value is not null && whole is null && !MayBeOverridden(store.Setter))
            {
                Add(probes, before, field, probes.Copy(before, field.Type));
                continue;
            }

            // What was stored is known only afterwards.
            var was = probes.Local(probes.SlotType(field.Type), "was");
            before.Push(load).Add(OpCodes.Stloc, was);
            Add(probes, probes.After(store.Index), field with { Load = Snippet.Load(was) }, load);
        }

        return hasAny;
    }

    private static bool IsOwnField(Expression target) =>
        target is { Kind: ExpressionKind.OwnField, IsReference: false };

    // C# reserves names with two underscores, and Razor gives one to a field for each tag helper of a view.
    private static bool IsGenerators(Expression target) => target.Text.StartsWith("this.__", StringComparison.Ordinal);

    private static bool IsOwnStruct(Expression target) =>
        target.Type is { IsValueType: true }
        && (IsOwnField(target) || target is { Kind: ExpressionKind.This, IsReference: true });

    private static bool IsPartOf(Expression part, Expression whole) =>
        part.Text.StartsWith(whole.Text + ".", StringComparison.Ordinal);

    private static void Add(ProbeCode probes, Snippet target, Expression field, Snippet now)
    {
        var type = field.Type!;
        var arguments = probes.Describe(field)
            .Push(ProbeCode.Widened(now, type))
            .Push(ProbeCode.Widened(field.Load!, type));
        var store = ProbeCode.IsNumber(type) ? probes.Api.StoreNumber : probes.Api.StoreObject;
        probes.CallIfRecorded(target, store, arguments);
    }

    private static bool MayBeOverridden(MethodReference? setter) =>
        setter?.Resolve() is { IsVirtual: true, IsFinal: false };

    /// <summary>The property as a field of <c>this</c>; null unless the compiler has made both its accessors.</summary>
    private static Expression? AutoProperty(MethodCode code, StoreInstruction store)
    {
        var setter = store.Setter!;
        var inputs = code.Stack.InputsOf(store.Index);
        var owner = setter.HasThis && inputs.Length == 2 ? code.Expressions.Of(inputs[0]) : null;
        var isOwn = owner is { Kind: ExpressionKind.This } or { Kind: ExpressionKind.OwnField, Type.IsValueType: true };
        if (!isOwn || owner!.Owner is null || setter.DeclaringType.IsInSystemNamespace())
            return null;
        if (owner is { Kind: ExpressionKind.OwnField, IsReference: true })
            return null;
        if (setter.Resolve() is not { } definition || !IsAutomatic(definition))
            return null;
        if (Accessors.PropertyOf(definition) is not { GetMethod: { } getter } property || !IsAutomatic(getter))
            return null;

        var read = new Snippet().Push(owner.Owner);
        var backingName = $"<{property.Name}>k__BackingField";
        var backing = definition.DeclaringType.Fields.FirstOrDefault(each => each.Name == backingName);
        if (backing is not null && definition.DeclaringType == MethodNames.SourceTypeOf(code.Source))
            read.Add(OpCodes.Ldfld, StateMachine.On(setter.DeclaringType, backing));
        else if (getter.IsPublic || getter.IsFamily || getter.IsFamilyOrAssembly)
            read.Add(OpCodes.Call, GetterBeside(setter, getter.Name));
        else
            return null;

        return store.Target with { Kind = ExpressionKind.OwnField, Load = read };
    }

    private static bool IsAutomatic(MethodDefinition accessor) =>
        !accessor.IsAbstract && accessor.Has(Attributes.CompilerGenerated);

    // It is called directly, so that no override runs.
    private static MethodReference GetterBeside(MethodReference setter, string name) =>
        new(name, setter.Parameters[0].ParameterType, setter.DeclaringType) { HasThis = true };
}

using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>Selects methods by their attributes. The nearest attribute wins.</summary>
internal static class AttributeSelector
{
    public static List<SelectedMethod> Select(ModuleDefinition module, bool selectsAll)
    {
        var methods = module.GetTypes().SelectMany(static type => type.Methods).ToList();
        if (selectsAll)
        {
            // State machines are traced through the methods that they belong to.
            var machines = methods.Select(static method => StateMachine.Of(method)?.Type).ToHashSet();
            var all = methods.Where(method => method.HasBody && !machines.Contains(method.DeclaringType));
            return [.. all.Select(WithEveryProbe)];
        }

        var usual = WorthTracing(methods.FindAll(static method => IsRequested(method) == true));
        var selected = new List<SelectedMethod>();
        foreach (var method in methods)
        {
            var wasNamed = method.Has(Attributes.Traced) && !method.Has(Attributes.NotTraced);
            if (wasNamed || usual.Contains(method))
                selected.Add(WithOptions(new SelectedMethod(method, wasNamed)));
            else if (IsRequested(method) == true && MayNameNulls(method))
                selected.Add(new SelectedMethod(method, WasNamed: false) { IsTraced = false });
        }

        return selected;
    }

    /// <summary>Those that are traced when their whole type or assembly is.</summary>
    public static HashSet<MethodDefinition> WorthTracing(List<MethodDefinition> methods) =>
        [.. methods.Where(static each => IsRequested(each) != false && IsWorthTracing(each) && !IsInLeftOut(each))];

    /// <summary>Whether it is an accessor or a constructor that the user wrote, and has not left out.</summary>
    public static bool MayNameNulls(MethodDefinition method) =>
        method.HasBody && (method.IsConstructor || Accessors.IsAccessor(method))
        && !method.Has(Attributes.CompilerGenerated) && !IsGenerated(method.DeclaringType)
        && IsRequested(method) != false && !IsLeftOut(method) && StateMachine.Of(method) is null;

    private static SelectedMethod WithEveryProbe(MethodDefinition method) =>
        new(method, WasNamed: false) { ShowsFields = true, ShowsLines = true };

    private static SelectedMethod WithOptions(SelectedMethod selected) => selected with
    {
        ShowsFields = LabelOptions.IsOn(selected.Method, "Fields"),
        ShowsLines = LabelOptions.IsOn(selected.Method, "Lines"),
        Label = LabelOptions.Of(selected.Method),
    };

    private static bool IsInLeftOut(MethodDefinition method) => NestedFunctions.SelfAndOuter(method).Exists(IsLeftOut);

    private static bool IsLeftOut(MethodDefinition method) =>
        method.Has(Attributes.NotTraced)
        || method.Has(Attributes.GeneratedCode)
        || HiddenValues.IsOfHiddenProperty(method);

    /// <returns>Whether the nearest attribute on its types or assembly is [Traced]; null if there is none.</returns>
    private static bool? IsRequested(MethodDefinition method)
    {
        for (var type = method.DeclaringType; type is not null; type = type.DeclaringType)
        {
            if (type.Has(Attributes.NotTraced))
                return false;
            if (type.Has(Attributes.Traced))
                return true;
        }

        return method.Module.Assembly?.Has(Attributes.Traced) == true ? true : null;
    }

    private static bool IsWorthTracing(MethodDefinition method)
    {
        if (!method.HasBody || IsGenerated(MethodNames.SourceTypeOf(method)))
            return false;
        if (NestedFunctions.IsNested(method) || MethodNames.IsTopLevelMain(method))
            return true;

        var isTrivialConstructor = method.IsConstructor && !method.HasParameters;
        var isGenerated = method.Has(Attributes.CompilerGenerated)
            || method.Name.StartsWith('<')
            || MethodNames.IsClosure(method.DeclaringType);
        return !Accessors.IsAccessor(method) && !isTrivialConstructor && !isGenerated;
    }

    private static bool IsGenerated(TypeDefinition type)
    {
        for (var each = type; each is not null; each = each.DeclaringType)
        {
            // The compiler declares the class of top-level statements, and the user writes what is in it.
            var isCompilers = each.Has(Attributes.CompilerGenerated) && !each.Methods.Any(MethodNames.IsTopLevelMain);

            // F# names its closures and state machines as in work@12.
            var hasGeneratedName = MethodNames.Of(each).AsSpan().ContainsAny('<', '@');
            var isMarked = each.Has(Attributes.GeneratedCode) || each.Has("Microsoft.CodeAnalysis.EmbeddedAttribute");
            if (isCompilers || hasGeneratedName || isMarked)
                return true;
        }

        return false;
    }
}

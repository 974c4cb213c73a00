using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>Which methods the attributes ask for. The nearest attribute wins.</summary>
internal static class MethodChoice
{
    public static List<Chosen> In(ModuleDefinition module, bool takesAll)
    {
        var methods = module.GetTypes().SelectMany(static type => type.Methods).ToList();
        if (takesAll)
        {
            // Those are traced through the methods that they belong to.
            var machines = methods.Select(static method => StateMachine.Of(method)?.Type).ToHashSet();
            return [.. methods.Where(method => method.HasBody && !machines.Contains(method.DeclaringType)).Select(static method => new Chosen(method, false))];
        }

        var usual = WorthTracing(methods);
        var chosen = new List<Chosen>();
        foreach (var method in methods)
        {
            var wasNamed = method.Has(Attributes.Traced) && !method.Has(Attributes.NotTraced);
            if (wasNamed || (usual.Contains(method) && IsAskedFor(method) == true))
                chosen.Add(new Chosen(method, wasNamed));
        }

        return chosen;
    }

    /// <summary>Those that are traced when their whole type or assembly is.</summary>
    public static HashSet<MethodDefinition> WorthTracing(List<MethodDefinition> methods)
    {
        var leftOut = WithNestedFunctions(methods.Where(static method => method.Has(Attributes.NotTraced) || method.Has(Attributes.GeneratedCode)));
        return [.. methods.Where(method => !leftOut.Contains(method) && IsAskedFor(method) != false && IsWorthTracing(method))];
    }

    /// <returns>What the nearest attribute on its types or its assembly says; null if there is none.</returns>
    private static bool? IsAskedFor(MethodDefinition method)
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
        if (IsNestedFunction(method) || MethodNames.IsTopLevelMain(method))
            return true;

        var isAccessor = method.IsGetter || method.IsSetter || method.IsAddOn || method.IsRemoveOn;
        var isTrivialConstructor = method.IsConstructor && !method.HasParameters;
        var isGenerated = method.Has(Attributes.CompilerGenerated) || method.Name.StartsWith('<') || MethodNames.IsClosure(method.DeclaringType);
        return !isAccessor && !isTrivialConstructor && !isGenerated;
    }

    private static bool IsGenerated(TypeDefinition type)
    {
        for (var each = type; each is not null; each = each.DeclaringType)
        {
            // The compiler declares the class of top-level statements, and the user writes what is in it.
            var isCompilers = each.Has(Attributes.CompilerGenerated) && !each.Methods.Any(MethodNames.IsTopLevelMain);
            var isUnspeakable = MethodNames.Of(each).Contains('<');
            if (isCompilers || isUnspeakable || each.Has(Attributes.GeneratedCode) || each.Has("Microsoft.CodeAnalysis.EmbeddedAttribute"))
                return true;
        }

        return false;
    }

    private static bool IsNestedFunction(MethodReference method) => MethodNames.IsLambda(method) || MethodNames.IsLocalFunction(method);

    // By what their bodies refer to, since the names do not tell overloads apart.
    private static HashSet<MethodDefinition> WithNestedFunctions(IEnumerable<MethodDefinition> methods)
    {
        var found = new HashSet<MethodDefinition>();
        var pending = new Stack<MethodDefinition>(methods);
        while (pending.TryPop(out var method))
        {
            if (!found.Add(method) || !method.HasBody)
                continue;

            var body = (StateMachine.Of(method)?.MoveNext ?? method).Body;
            var referred = body.Instructions.Select(static instruction => instruction.Operand).OfType<MethodReference>().Where(IsNestedFunction);
            foreach (var nested in referred.Select(static each => each.Resolve()).Where(nested => MayBeInside(nested, method)))
                pending.Push(nested);
        }

        return found;
    }

    // A local function may call its siblings, which are not inside it.
    private static bool MayBeInside(MethodDefinition nested, MethodDefinition outer) => MethodNames.IsLambda(nested) || !outer.Has(Attributes.NotTraced) || !IsNestedFunction(outer);
}

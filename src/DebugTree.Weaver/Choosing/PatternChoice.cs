using System.IO.Enumeration;
using DebugTree.Run;
using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>Which of a module's methods <c>debugtree run</c> asks for.</summary>
internal sealed class PatternChoice(ModuleDefinition module, RunChoice run)
{
    public HashSet<string> Matched { get; } = [];

    public List<Chosen> Choose()
    {
        string[] assembly = [module.Assembly.Name.Name];
        var takesAll = run.Include.Count == 0 ? run.IsUsers : MatchesAny(run.Include, assembly);
        if (MatchesAny(run.Exclude, assembly))
            return [];

        var types = module.GetTypes().Where(static type => !Tests.IsRunnersOwn(type));
        var methods = types.SelectMany(static type => type.Methods).ToList();
        var mayMatter = takesAll || run.IsUsers ? methods : IncludedWithStarts(methods);
        var usual = MethodChoice.WorthTracing(mayMatter);
        return [.. mayMatter.Select(method => Choose(method, takesAll, usual.Contains(method))).OfType<Chosen>()];
    }

    // Only * is special to us, and a backslash makes ? plain.
    private static bool Matches(string pattern, string name) =>
        FileSystemName.MatchesSimpleExpression(pattern.Replace("\\", "\\\\").Replace("?", "\\?"), name, ignoreCase: false);

    /// <summary>Its full name, and its name as a label has it.</summary>
    private static string[] NamesOf(MethodDefinition method)
    {
        var outermost = method.DeclaringType;
        while (outermost.DeclaringType is { } outer)
            outermost = outer;

        var name = MethodNames.Dotted(method);
        return outermost.Namespace.Length == 0 ? [name] : [$"{outermost.Namespace}.{name}", name];
    }

    /// <summary>A lambda or a local function goes with the method that it is in.</summary>
    private static string[] WithOuterNames(MethodDefinition method, string[] names)
    {
        if (!Nesting.IsNested(method))
            return names;

        var outerNames = names.Select(static name => name[..name.LastIndexOf('.')]);
        return [.. names, .. outerNames];
    }

    /// <summary>In a library of which only a part is included, a tree may start outside that part.</summary>
    private List<MethodDefinition> IncludedWithStarts(List<MethodDefinition> methods)
    {
        var included = methods.FindAll(method => MatchesAny(run.Include, WithOuterNames(method, NamesOf(method))));
        if (included.Count == 0 || run.StartAt is not { } start)
            return included;

        return [.. included.Union(methods.Where(method => MatchesAny([start], NamesOf(method))))];
    }

    private Chosen? Choose(MethodDefinition method, bool takesAll, bool isUsual)
    {
        var hasPatterns = run.Include.Count + run.Exclude.Count > 0 || run.StartAt is not null;
        var names = hasPatterns ? NamesOf(method) : [];
        var isSpeltOut = names.Any(name => run.Include.Contains(name) || run.StartAt == name);
        var wasNamed = isSpeltOut && !method.Has(Attributes.NotTraced);
        var isChosenByName = wasNamed && method.HasBody && !method.Name.StartsWith('<');
        var isSetUp = run.IsUsers && Tests.IsSetUpConstructor(method);
        if (!isUsual && !isSetUp && !isChosenByName)
            return null;

        var withOuter = WithOuterNames(method, names);
        var isIncluded = MatchesAny(run.Include, withOuter) || takesAll;
        var isStart = run.StartAt is { } start && MatchesAny([start], [.. names, module.Assembly.Name.Name]);
        var isTest = run.IsUsers && Tests.IsTest(method);
        if (!(isIncluded || isStart || isTest || isSetUp) || MatchesAny(run.Exclude, withOuter))
            return null;

        return new Chosen(method, wasNamed)
        {
            Role = (isTest ? MethodRole.Test : MethodRole.None) | (isStart ? MethodRole.Start : MethodRole.None),
            Expected = isTest ? Tests.ExpectedException(method) : null,
        };
    }

    private bool MatchesAny(IReadOnlyList<string> patterns, string[] names)
    {
        var matching = patterns.Where(pattern => Array.Exists(names, name => Matches(pattern, name))).ToList();
        Matched.UnionWith(matching);
        return matching.Count > 0;
    }
}

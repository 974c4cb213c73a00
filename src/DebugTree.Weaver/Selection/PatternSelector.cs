using System.IO.Enumeration;
using DebugTree.Run;
using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>Selects a module's methods by the options of <c>debugtree run</c>.</summary>
internal sealed class PatternSelector(ModuleDefinition module, RunFilter run)
{
    private bool _showsAllLines;

    public HashSet<string> Matched { get; } = [];

    private SelfContainedMethods SelfContained => field ??= new SelfContainedMethods(module);

    public List<SelectedMethod> Select()
    {
        string[] assembly = [module.Assembly.Name.Name];
        var selectsAll = run.Include.Count == 0 ? run.IsUsers : MatchesAny(run.Include, assembly);
        if (MatchesAny(run.Exclude, assembly))
            return [];

        var types = module.GetTypes().Where(static type => !TestFrameworks.IsInjected(type));
        var methods = types.SelectMany(static type => type.Methods).ToList();
        var mayMatter = selectsAll || run.IsUsers ? methods : IncludedWithStarts(methods);
        var usual = AttributeSelector.WorthTracing(mayMatter);
        _showsAllLines = MatchesAny(run.Lines, assembly);
        return
        [
            .. mayMatter
                .Select(each => Select(each, selectsAll, usual.Contains(each)) ?? SelectForNulls(each, selectsAll))
                .OfType<SelectedMethod>(),
        ];
    }

    private static MethodRole RoleIf(bool condition, MethodRole role) => condition ? role : MethodRole.None;

    // Only * is a wildcard in our patterns, so ? and the backslash are escaped.
    private static bool Matches(string pattern, string name) =>
        FileSystemName.MatchesSimpleExpression(
            pattern.Replace("\\", "\\\\").Replace("?", "\\?"), name, ignoreCase: false);

    /// <summary>Its full name, and its name as a label has it.</summary>
    private static string[] NamesOf(MethodDefinition method) => method.Name == ".ctor"
        ? [MethodNames.WithNamespace(method), MethodNames.Dotted(method), MethodNames.Of(method)]
        : [MethodNames.WithNamespace(method), MethodNames.Dotted(method)];

    /// <summary>A lambda or a local function goes with the method that it is in.</summary>
    private static string[] WithOuterNames(MethodDefinition method, string[] names)
    {
        if (!NestedFunctions.IsNested(method))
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

    private SelectedMethod? Select(MethodDefinition method, bool selectsAll, bool isUsual)
    {
        var names = NamesIfNeeded(method);
        var isExactMatch =
            names.Any(name => run.Include.Contains(name) || run.Lines.Contains(name) || run.StartAt == name);
        var wasNamed = isExactMatch && !method.Has(Attributes.NotTraced);
        var isSelectedByName = wasNamed && method.HasBody && !method.Name.StartsWith('<');
        var isSetUp = run.IsUsers && TestFrameworks.IsSetUpConstructor(method);
        if (!isUsual && !isSetUp && !isSelectedByName)
            return null;

        var withOuter = WithOuterNames(method, names);
        var showsLines = _showsAllLines || MatchesAny(run.Lines, [.. withOuter, .. TypeNamesOf(method)]);
        var isIncluded = MatchesAny(run.Include, withOuter) || selectsAll || showsLines;
        var isStart = run.StartAt is { } start && MatchesAny([start], [.. names, module.Assembly.Name.Name]);
        var isTest = run.IsUsers && TestFrameworks.IsTest(method);
        if (!(isIncluded || isStart || isTest || isSetUp) || MatchesAny(run.Exclude, withOuter))
            return null;

        // A worker's loop never ends, so each of its turns is a tree in its place.
        if (HookedMethods.IsWorkerLoop(method) && !(wasNamed || showsLines || run.Covers))
            return null;

        var isMinor = !wasNamed && !isStart && !IsNamedByKind(names);
        Matched.UnionWith(ThisField.In(method, run.This).Select(static field => RunFilter.MatchOfThis(field.Name)));
        return new SelectedMethod(method, wasNamed)
        {
            ShowsFields = true,
            ShowsLines = showsLines,
            Label = new LabelOptions(run.Detail, run.This),
            Role = RoleIf(isTest, MethodRole.Test)
                | RoleIf(isStart, MethodRole.Start)
                | RoleIf(isSetUp, MethodRole.SetUp)
                | RoleIf(isMinor && method.Name == ".ctor", MethodRole.Constructor)
                | RoleIf(isMinor && MethodNames.IsLambda(method), MethodRole.Lambda)
                | RoleIf(SelfContained.Includes(method), MethodRole.SelfContained)
                | RoleIf(PlainMethod.IsRuntimeAsync(method), MethodRole.RuntimeAsync | MethodRole.Kept)
                | RoleIf(StateMachine.Of(method) is not null, MethodRole.Kept),
            Expected = isTest ? TestFrameworks.ExpectedException(method) : null,
        };
    }

    /// <summary>Whether a pattern such as <c>new Order*</c> or <c>*.lambda</c> includes it.</summary>
    private bool IsNamedByKind(string[] names) => run.Include.Any(pattern =>
        (pattern.StartsWith("new ", StringComparison.Ordinal) || pattern.EndsWith(".lambda", StringComparison.Ordinal))
        && names.Any(name => Matches(pattern, name)));

    private SelectedMethod? SelectForNulls(MethodDefinition method, bool selectsAll)
    {
        if (!AttributeSelector.MayNameNulls(method))
            return null;

        var names = NamesIfNeeded(method);
        var isIncluded = selectsAll || run.Include.Any(pattern => names.Any(name => Matches(pattern, name)));
        var isExcluded = run.Exclude.Any(pattern => names.Any(name => Matches(pattern, name)));
        return isIncluded && !isExcluded ? new SelectedMethod(method, WasNamed: false) { IsTraced = false } : null;
    }

    private string[] NamesIfNeeded(MethodDefinition method) =>
        run.Include.Count + run.Exclude.Count + run.Lines.Count > 0 || run.StartAt is not null ? NamesOf(method) : [];

    /// <summary>For <c>--lines</c>, a type's name stands for its methods.</summary>
    private IEnumerable<string> TypeNamesOf(MethodDefinition method)
    {
        var own = MethodNames.WithoutType(method).Length + 1;
        return run.Lines.Count == 0 ? [] : NamesOf(method).Select(name => name[..^own]);
    }

    private bool MatchesAny(IReadOnlyList<string> patterns, string[] names)
    {
        var matching = patterns.Where(pattern => Array.Exists(names, name => Matches(pattern, name))).ToList();
        Matched.UnionWith(matching);
        return matching.Count > 0;
    }
}

using System.Reflection;
using System.Runtime.CompilerServices;
using DebugTree.Values;

namespace DebugTree.Tracing;

/// <summary>What a type's declaration keeps out of traced calls, beyond the members that are masked everywhere.</summary>
#if NET
[System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
    "Trimming", "IL2070", Justification = "A constructor that is trimmed cannot have run.")]
#endif
internal sealed class HiddenParts
{
    private const BindingFlags Own = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConditionalWeakTable<TypeShape, HiddenParts> Known = new();

    private readonly string? _typeName;
    private readonly bool _isMarked;
    private readonly HashSet<string> _markedNames = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<Member, string?[]> _elementNames = [];

    private HiddenParts(TypeShape shape)
    {
        if (TypeShape.IsFramework(shape.Type))
            return;

        var lineage = TypeShape.Lineage(shape.Type).Where(static type => type != typeof(object)).ToList();
        _typeName = shape.Type.Name;
        _markedNames.UnionWith(lineage.SelectMany(MarkedNamesIn));

        // Trimming takes parameters' names away, and any member may then be the hidden one.
        _isMarked = lineage.Exists(static type => IsMarked(type.CustomAttributes)) || _markedNames.Contains("");
        foreach (var member in shape.Stored)
        {
            _elementNames[member] = ElementNamesOf(member.Info);
            if (IsMarked(member.Storage!.CustomAttributes))
                _markedNames.Add(member.Name);
        }
    }

    /// <summary>Whether its values show only their type.</summary>
    public bool HidesAll => _isMarked || Masking.Hides(_typeName);

    public static HiddenParts Of(TypeShape shape) => Known.GetValue(shape, static each => new HiddenParts(each));

    public bool Hides(Member member)
    {
        if (member.IsSecret || _markedNames.Contains(member.Name))
            return true;
        return _elementNames.TryGetValue(member, out var names) && Array.Exists(names, Masking.Hides);
    }

    private static IEnumerable<string> MarkedNamesIn(Type type)
    {
        var parameters = type.GetConstructors(Own)
            .SelectMany(static constructor => constructor.GetParameters())
            .Where(static parameter => IsMarked(parameter.CustomAttributes))
            .Select(static parameter => parameter.Name ?? "");
        var properties = type.GetProperties(Own)
            .Where(static property => IsMarked(property.CustomAttributes))
            .Select(static property => property.Name);
        return parameters.Concat(properties);
    }

    // By its name, since a program under debugtree run has its own copy of the attribute.
    private static bool IsMarked(IEnumerable<CustomAttributeData> attributes) =>
        attributes.Any(static attribute => attribute.AttributeType.FullName == "DebugTree.NotTracedAttribute");

    private static string?[] ElementNamesOf(MemberInfo member) =>
        [.. member.GetCustomAttribute<TupleElementNamesAttribute>()?.TransformNames ?? []];
}

using System.Reflection;
using System.Runtime.CompilerServices;

namespace DebugTree.Values;

/// <summary>What a type's declaration hides, beyond the members that are masked by their own names.</summary>
[System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
    "Trimming", "IL2070", Justification = "A constructor that is trimmed cannot have run.")]
internal sealed class DeclaredSecrets
{
    private readonly string? _typeName;
    private readonly bool _isMarked;
    private readonly HashSet<string> _markedNames = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<FieldInfo, string?[]> _elementNames = [];

    public DeclaredSecrets(TypeShape shape)
    {
        if (TypeShape.IsFramework(shape.Type))
            return;

        var lineage = TypeShape.Lineage(shape.Type).Where(static type => type != typeof(object)).ToList();
        _typeName = shape.Type.Name.Split('`')[0];
        var members = shape.Stored.Concat(NonPublicShown(shape)).ToList();
        Keys = [.. members.Where(static member => KeyNames.IsKey(member.Name) && !member.Type.IsValueType)];
        _markedNames.UnionWith(lineage.SelectMany(MarkedNamesIn));

        // Trimming takes parameters' names away, and any member may then be the hidden one.
        _isMarked = lineage.Exists(static type => IsMarked(type.CustomAttributes)) || _markedNames.Contains("");
        foreach (var member in members)
        {
            _elementNames[member.Storage!] = ElementNamesOf(member.Info);
            if (IsMarked(member.Storage!.CustomAttributes))
                _markedNames.Add(member.Name);
        }
    }

    /// <summary>The members whose text may name a secret that another member holds.</summary>
    public FieldOrProperty[] Keys { get; } = [];

    /// <summary>Whether the type is a secret, as <c>ApiKey</c> is. <c>PasswordPolicy</c> is only about one.</summary>
    public bool IsSecretItself => IsNamedLikeSecret && Masking.Names.Find(_typeName.AsSpan()) == NameMatch.AtEnd;

    /// <summary>Whether its values show only their type in a traced call.</summary>
    public bool HidesAll => _isMarked || IsNamedLikeSecret;

    private bool IsNamedLikeSecret => _typeName is not null && PropertyNames.IsSecret(_typeName);

    /// <summary>Whether a traced call masks the member.</summary>
    public bool Hides(FieldOrProperty member)
    {
        if (_markedNames.Contains(member.Name))
            return true;
        return member.Storage is { } storage && _elementNames.TryGetValue(storage, out var names)
            && Array.Exists(names, Masking.Hides);
    }

    /// <summary>Whether one is <c>[NotTraced]</c>. A program under <c>run</c> has its own copy of that type.</summary>
    public static bool IsMarked(IEnumerable<CustomAttributeData> attributes) =>
        attributes.Any(static attribute => attribute.AttributeType.FullName == "DebugTree.NotTracedAttribute");

    private static IEnumerable<FieldOrProperty> NonPublicShown(TypeShape shape)
    {
        if (shape.Display is { } display)
            return display.Holes.Select(static hole => hole.Member).Where(static member => !member.IsPublic);
        return shape.Stored.Length == 0 ? SmallObjects.MembersOf(shape) : [];
    }

    private static IEnumerable<string> MarkedNamesIn(Type type)
    {
        var parameters = type.GetConstructors(MemberReader.Declared)
            .SelectMany(static constructor => constructor.GetParameters())
            .Where(static parameter => IsMarked(parameter.CustomAttributes))
            .Select(static parameter => parameter.Name ?? "");
        var properties = type.GetProperties(MemberReader.Declared)
            .Where(static property => IsMarked(property.CustomAttributes))
            .Select(static property => property.Name);
        return parameters.Concat(properties);
    }

    private static string?[] ElementNamesOf(MemberInfo member) =>
        [.. member.GetCustomAttribute<TupleElementNamesAttribute>()?.TransformNames ?? []];
}

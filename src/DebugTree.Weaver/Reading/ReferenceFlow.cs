using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>
/// Where the managed references of a module go. A place is a parameter, a local, a result, or one of the markers here.
/// The address of a variable, a field or an array's item is always valid, and so is not followed.
/// </summary>
internal sealed class ReferenceFlow
{
    private readonly List<(object From, object To)> _edges = [];

    /// <summary>Where the references come from that may point anywhere, such as pointers.</summary>
    public static object Unknown { get; } = new();

    /// <summary>Where the references go that are used as the start of a buffer.</summary>
    public static object Buffer { get; } = new();

    /// <summary>Where the arguments of delegates and function pointers go.</summary>
    public static object Indirect { get; } = new();

    /// <summary>The module's methods whose address is taken.</summary>
    public HashSet<MethodDefinition> IndirectTargets { get; } = [];

    /// <summary>Where an argument of a virtual call goes. All methods of one name and length share it.</summary>
    public static object VirtualPlace(MethodReference method, int index) =>
        (method.Name, method.Parameters.Count, index);

    public static bool IsReference(TypeReference type) => ValueCode.WithoutModifiers(type).IsByReference;

    /// <summary>Its <c>ref</c> parameters, and the <c>this</c> of a struct, whose index is -1.</summary>
    public static IEnumerable<ParameterDefinition> ReferencesOf(MethodDefinition method)
    {
        var references = method.Parameters.Where(static parameter => IsReference(parameter.ParameterType));
        var isOfStruct = method is { HasThis: true, HasBody: true, DeclaringType.IsValueType: true };
        return isOfStruct ? references.Prepend(method.Body.ThisParameter) : references;
    }

    /// <param name="from">Null for a reference that is always valid.</param>
    public void Add(object? from, object to)
    {
        if (from is not null)
            _edges.Add((from, to));
    }

    public HashSet<object> ReachedFrom(object place) =>
        Closure(place, _edges.ToLookup(static edge => edge.From, static edge => edge.To));

    public HashSet<object> LeadingTo(object place) =>
        Closure(place, _edges.ToLookup(static edge => edge.To, static edge => edge.From));

    private static HashSet<object> Closure(object start, ILookup<object, object> next)
    {
        var found = new HashSet<object> { start };
        var pending = new Stack<object>(found);
        while (pending.TryPop(out var place))
        {
            foreach (var each in next[place].Where(found.Add))
                pending.Push(each);
        }

        return found;
    }
}

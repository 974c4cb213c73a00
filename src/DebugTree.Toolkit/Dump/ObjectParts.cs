using System.Reflection;
using DebugTree.Values;

namespace DebugTree.Toolkit;

/// <summary>Reads the members of an object that a dump shows.</summary>
internal sealed class ObjectParts(DumpOptions options)
{
    public static readonly DumpAttribute Usual = new();

    public static bool HasAny(Type type) => Members.Public(type).Any();

    public List<Part> Of(object owner) => Read(owner, Shown(owner.GetType()));

    /// <summary>What a subclass of one of the framework's collections adds to it.</summary>
    public List<Part> AddedToCollection(object collection)
    {
        if (!TypeShape.Of(collection).HasFrameworksEnumerator)
            return [];
        return Read(collection, Shown(collection.GetType()).Where(IsApplications));
    }

    private static bool IsApplications(Member member) => !TypeShape.IsFramework(member.Info.DeclaringType!);

    private static bool Holds(string condition, object owner)
    {
        const BindingFlags AnyAccess = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        var members = owner.GetType().GetMember(condition, AnyAccess);
        return members.Length > 0 && Members.Read(members[0], owner) is true;
    }

    // A base type's first, and in the order of their declaration.
    private IEnumerable<Member> Shown(Type type)
    {
        var members = Members.Public(type)
            .OrderBy(static member => TypeShape.Lineage(member.Info.DeclaringType!).Count())
            .ThenBy(static member => member.Info.MetadataToken)
            .ToList();
        if (options.ShowPrivateFields)
            members.AddRange(Members.Private(type));
        if (KnownTypes.FrameworkMembersOf(type) is not { } few)
            return members;

        var frameworks = few.Select(name => members.Find(member => member.Name == name)).OfType<Member>();
        return frameworks.Union(members.Where(IsApplications));
    }

    private List<Part> Read(object owner, IEnumerable<Member> members)
    {
        var parts = new List<Part>();
        foreach (var member in members)
        {
            var settings = options.Settings?.Invoke(member.Info) ?? member.Info.GetCustomAttribute<DumpAttribute>() ?? Usual;
            if (settings.Ignore || (settings.IgnoreWhen is { } condition && Holds(condition, owner)))
                continue;

            // A secret's getter has no need to run, unless its value decides whether it is shown.
            var isSecret = member.IsSecret;
            var needsValue = !isSecret || settings.IgnoreNull || options.Skip is not null;
            var value = needsValue ? member.Read(owner) : null;
            if (settings.IgnoreNull && value is null)
                continue;
            if (options.Skip?.Invoke(member.Info, value) == true)
                continue;

            parts.Add(new Part(settings.Name ?? member.Name, isSecret ? Part.Secret : value, member.Type, settings));
        }

        return parts;
    }
}

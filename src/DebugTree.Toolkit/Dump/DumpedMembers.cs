using System.Reflection;
using DebugTree.Values;

namespace DebugTree.Toolkit;

/// <summary>Reads the members of an object that a dump shows.</summary>
internal sealed class DumpedMembers(DumpOptions options)
{
    public static readonly DumpAttribute DefaultSettings = new();

    public static bool HasAny(Type type) => MemberReader.Public(type).Any();

    public List<DumpValue> Of(object owner) => Read(owner, Shown(owner.GetType()));

    /// <summary>What a subclass of one of the framework's collections adds to it.</summary>
    public List<DumpValue> AddedToCollection(object collection)
    {
        if (!TypeShape.Of(collection).HasFrameworkEnumerator)
            return [];
        return Read(collection, Shown(collection.GetType()).Where(IsApplications));
    }

    private static bool IsApplications(FieldOrProperty member) => !TypeShape.IsFramework(member.Info.DeclaringType!);

    private static bool Holds(string condition, object owner)
    {
        const BindingFlags AnyAccess = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        var members = owner.GetType().GetMember(condition, AnyAccess);
        return members.Length > 0 && MemberReader.Read(members[0], owner) is true;
    }

    // A base type's first, and in the order of their declaration.
    private IEnumerable<FieldOrProperty> Shown(Type type)
    {
        var members = MemberReader.Public(type)
            .OrderBy(static member => TypeShape.Lineage(member.Info.DeclaringType!).Count())
            .ThenBy(static member => member.Info.MetadataToken)
            .ToList();
        if (options.ShowPrivateFields)
            members.AddRange(MemberReader.Private(type));
        if (KnownTypes.FrameworkMembersOf(type) is not { } few)
            return members;

        var frameworks = few.Select(name => members.Find(member => member.Name == name)).OfType<FieldOrProperty>();
        return frameworks.Union(members.Where(IsApplications));
    }

    private List<DumpValue> Read(object owner, IEnumerable<FieldOrProperty> members)
    {
        var values = new List<DumpValue>();
        var masking = new MemberMasking(owner, TypeShape.Of(owner), FormatMode.Explicit);
        foreach (var member in members)
        {
            var settings =
                options.Settings?.Invoke(member.Info) ?? member.Info.GetCustomAttribute<DumpAttribute>()
                ?? DefaultSettings;
            if (settings.Ignore || (settings.IgnoreWhen is { } condition && Holds(condition, owner)))
                continue;

            // A secret's getter has no need to run, unless its value decides whether it is shown.
            var isSecret = masking.Hides(member);
            var needsValue = !isSecret || settings.IgnoreNull || options.Skip is not null;
            var value = needsValue ? member.Read(owner) : member.Peek(owner);
            if (settings.IgnoreNull && value is null)
                continue;
            if (options.Skip?.Invoke(member.Info, value) == true)
                continue;

            var shown = isSecret ? DumpValue.Masked(value) : value;
            values.Add(new DumpValue(settings.Name ?? member.Name, shown, member.Type, settings));
        }

        return values;
    }
}

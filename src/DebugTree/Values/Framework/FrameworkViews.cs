using System.Reflection;

namespace DebugTree.Values;

/// <summary>
/// Finds the view of a type. Types are known by name, so no assembly is loaded for them. A subclass of the user's may
/// override any getter, so it has a view only where fields are read.
/// </summary>
[System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
    "Trimming", "IL2070", Justification = "A missing member is not shown.")]
[System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
    "Trimming", "IL2075", Justification = "A missing member is not shown.")]
internal static class FrameworkViews
{
    public static FrameworkView? Of(TypeShape shape)
    {
        var type = shape.Type;
        if (shape.Display is not null)
            return null;
        if (typeof(Exception).IsAssignableFrom(type))
            return OfException(shape);
        if (typeof(Delegate).IsAssignableFrom(type))
            return new FrameworkView("") { Substitute = static value => Text(ReflectionText.OfDelegate(value)) };

        // The regex generator puts its subclasses into the user's assembly.
        if (type.BaseType is { FullName: "System.Text.RegularExpressions.Regex" } regex && TypeShape.IsFramework(type))
            return OfListed(regex);
        if (!IsFrameworksOwn(type))
            return null;
        if (ReflectionText.Includes(type))
            return new FrameworkView("") { Substitute = static value => Text(ReflectionText.Of(value)) };
        if (TypeShape.Lineage(type).Any(static each => each.FullName == "System.Linq.Expressions.Expression"))
            return new FrameworkView("") { Substitute = static value => Text(ExpressionText.Of(value)) };

        var visible = TypeShape.Lineage(type).First(static each => each.IsVisible || IsListed(each));
        return visible.Assembly == type.Assembly ? OfListed(visible) : null;
    }

    /// <summary>Text that is never quoted.</summary>
    public static CapturedValue? Text(string? text) => text is null ? null : new CapturedValue(CapturedKind.Text, text);

    // A program may declare a type of the same name, as a polyfill does.
    private static bool IsFrameworksOwn(Type type) =>
        TypeShape.IsFramework(type)
        && type.Assembly.FullName?.Split('.', ',')[0] is "System" or "Microsoft" or "mscorlib";

    private static bool IsListed(Type type) =>
        FrameworkMembers.Of(type).Length > 0 || Substitutes.For(type) is not null;

    private static FrameworkView? OfListed(Type type)
    {
        var members = MembersOf(type, FrameworkMembers.Of(type)).ToArray();
        var substitute = Substitutes.For(type);
        if (members.Length == 0 && substitute is null)
            return null;
        return new FrameworkView(ShownTypes.NameOf(type)) { Members = members, Substitute = substitute };
    }

    // Message is virtual, and the framework's own overrides ask inner exceptions for theirs.
    private static FrameworkView OfException(TypeShape shape)
    {
        var own = SmallObjects.DataOf(shape).Where(static member => member.CanPeek && IsUsers(member.Info));
        var inherited = TypeShape.Lineage(shape.Type)
            .SelectMany(static each => MembersOf(each, FrameworkMembers.Of(each)));
        var replaced = TypeShape.Lineage(shape.Type)
            .SelectMany(static each => each.GetProperties(MemberReader.Declared))
            .Where(IsUsers)
            .Select(static property => property.Name);
        return new FrameworkView(TypeNames.Of(shape.Type))
        {
            Members = [.. own, .. inherited.Where(member => !replaced.Contains(member.Name))],
        };
    }

    private static bool IsUsers(MemberInfo member) => !TypeShape.IsFramework(member.DeclaringType!);

    private static IEnumerable<FieldOrProperty> MembersOf(Type type, string[] entries) =>
        entries.Select(entry => MemberOf(type, entry)).OfType<FieldOrProperty>();

    private static FieldOrProperty? MemberOf(Type type, string entry)
    {
        var names = entry.Split('=');
        var member = TypeShape.Lineage(type)
            .SelectMany(each => each.GetMember(names[^1], MemberReader.Declared))
            .FirstOrDefault(static each => each is FieldInfo or PropertyInfo { CanRead: true });
        return member is null ? null : new FieldOrProperty(member, member as FieldInfo, names[0]);
    }
}

using System.Diagnostics;
using System.Reflection;
using System.Text;

namespace DebugTree.Values;

/// <summary>A type's <see cref="DebuggerDisplayAttribute"/>, if no code has to run to fill it in.</summary>
/// <param name="Ending">The text after the last hole.</param>
[System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
    "Trimming", "IL2075", Justification = "A template that names a missing member is not used.")]
internal sealed record DisplayTemplate(DisplayHole[] Holes, string Ending)
{
    private const string OwnName = "{GetType().Name}";
    private const string This = "this.";

    /// <returns>Null if there is none, or if it names anything but fields and auto-properties.</returns>
    public static DisplayTemplate? Of(TypeShape shape)
    {
        if (shape.Kind is not (ValueKind.Object or ValueKind.Record or ValueKind.Sequence))
            return null;

        foreach (var owner in TypeShape.Lineage(shape.Type).TakeWhile(static type => !TypeShape.IsFramework(type)))
        {
            if (owner.GetCustomAttribute<DebuggerDisplayAttribute>(inherit: false) is { } attribute)
                return Parse(WithoutOwnName(attribute.Value), shape.Type, owner)?.WithMembersBelow(owner, shape);
        }

        return null;
    }

    // The type's name stands before the text anyway.
    private static string WithoutOwnName(string text) =>
        text.StartsWith(OwnName, StringComparison.Ordinal) ? text.Substring(OwnName.Length).TrimStart(' ', ':') : text;

    private static DisplayTemplate? Parse(string text, Type type, Type owner)
    {
        var holes = new List<DisplayHole>();
        var literal = new StringBuilder();
        for (var at = 0; at < text.Length; at++)
        {
            if (text[at] != '{')
            {
                var isEscape = text.AsSpan(at) is ['\\', '{' or '}' or '\\', ..];
                var character = text[isEscape ? ++at : at];
                literal.Append(char.IsControl(character) ? ' ' : character);
                continue;
            }

            var end = text.IndexOf('}', at);
            var expression = end < 0 ? "" : text.Substring(at + 1, end - at - 1);
            if (HoleOf(literal.ToString(), expression, type, owner) is not { } hole)
                return null;

            holes.Add(hole);
            literal.Clear();
            at = end;
        }

        return holes.Count == 0 ? null : new DisplayTemplate([.. holes], literal.ToString());
    }

    private static DisplayHole? HoleOf(string before, string expression, Type type, Type owner)
    {
        var parts = Array.ConvertAll(expression.Split(','), static part => part.Trim());
        var name = parts[0].StartsWith(This, StringComparison.Ordinal) ? parts[0].Substring(This.Length) : parts[0];
        if (Find(name, type, owner) is not { CanPeek: true } member || !MemberReader.CanBeBoxed(member))
            return null;

        var specifiers = parts.Skip(1).ToList();
        return new DisplayHole(before, member)
        {
            IsUnquoted = specifiers.Contains("nq"),
            IsHexadecimal = specifiers.Contains("h"),
        };
    }

    // The name means what it means in the attribute's own type. Below that, only an override takes its place.
    private static FieldOrProperty? Find(string name, Type type, Type owner)
    {
        foreach (var each in TypeShape.Lineage(type).TakeWhile(static each => !TypeShape.IsFramework(each)))
        {
            var isBelow = each.IsSubclassOf(owner);
            var property = Array.Find(each.GetProperties(MemberReader.Declared), property => property.Name == name);
            if (property is not null && (!isBelow || IsOverride(property)))
                return new FieldOrProperty(property, MemberReader.StorageOf(property));
            if (!isBelow && MemberReader.FindField(each, name) is { } field)
                return new FieldOrProperty(field, field);
        }

        return null;
    }

    private static bool IsOverride(PropertyInfo property) =>
        property.GetMethod is { } getter && getter.GetBaseDefinition().DeclaringType != getter.DeclaringType;

    // A base type's template says nothing of what its derived types add.
    private DisplayTemplate WithMembersBelow(Type owner, TypeShape shape)
    {
        var added = SmallObjects.DataOf(shape)
            .Where(member => member.Info.DeclaringType!.IsSubclassOf(owner) && member.CanPeek)
            .Where(member => !Array.Exists(Holes, hole => hole.Member.Name == member.Name))
            .Select((member, index) => new DisplayHole($"{(index == 0 ? Ending : "")}, {member.Name} = ", member))
            .ToList();
        return added.Count == 0 ? this : new DisplayTemplate([.. Holes, .. added], Ending: "");
    }
}

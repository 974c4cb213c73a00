using System.Collections;
using DebugTree.Values;
using Property = System.Collections.Generic.KeyValuePair<string, object?>;

namespace DebugTree.Adapters;

/// <summary>Reads what was passed to BeginScope. Its ToString and its pairs may run user code; members not.</summary>
internal static class ScopeState
{
    private const int MaxItems = 64;

    public static ScopeContent Read(object? state)
    {
        try
        {
            if (state is null or string)
                return new ScopeContent((string?)state ?? "");
            return ReadObject(state, TypeShape.Of(state));
        }
        catch (Exception error)
        {
            return new ScopeContent(ValueText.Placeholder(error));
        }
    }

    private static ScopeContent ReadObject(object state, TypeShape shape)
    {
        if (shape.HasOwnText && state is IReadOnlyList<Property> list)
            return ReadTemplate(list);
        if (AsPair(state) is { } pair)
            return new ScopeContent(LogValues.Pairs([pair]), [pair]);
        if (HasItems(state, shape))
            return ReadItems(state, shape);
        if (shape.Kind is ValueKind.Record or ValueKind.Anonymous or ValueKind.Tuple)
            return new ScopeContent(ValueText.Of(state, FormatMode.NoUserCode));
        if (shape.HasOwnText || shape.Kind == ValueKind.Deferred)
            return new ScopeContent(ValueText.Of(state));
        return ReadMembers(state, shape);
    }

    // Every logging library goes through a scope's pairs, so a type of the user's own that gives some expects it.
    private static bool HasItems(object state, TypeShape shape) =>
        shape.Kind is ValueKind.Collection or ValueKind.Dictionary
        || (state is IEnumerable<Property> and not (IEnumerator or IQueryable)
            && shape.Type.Namespace != "System.Linq");

    // Nearly every scope is one of these.
    private static ScopeContent ReadTemplate(IReadOnlyList<Property> state)
    {
        string? template = null;
        var isUnsafe = false;
        var properties = PropertyLists.Borrow();
        var count = state.Count;
        for (var i = 0; i < count; i++)
        {
            var property = state[i];
            isUnsafe |= PropertyNames.IsSecret(property.Key) || ValueSafety.IsUnsafeToFormat(property.Value);
            if (property.Key == LogValues.Template)
                template = property.Value as string;
            else
                properties.Add(Masked(property.Key, property.Value));
        }

        Property[] values = [.. properties];
        PropertyLists.Return(properties);
        isUnsafe |= MaskBesideSecretKey(values);
        var label = template is not null && isUnsafe ? ScopeTemplate.Render(template, values) : state.ToString();
        return new ScopeContent(label ?? "", values) { Template = template };
    }

    private static ScopeContent ReadItems(object state, TypeShape shape)
    {
        var items = CollectionReader.Enumerate(state).Take(MaxItems + 1).ToList();
        var rest = items.Count > MaxItems ? ", " + ValueWriter.Rest(CollectionReader.CountOf(state) - MaxItems) : "";
        items = [.. items.Take(MaxItems)];

        var ownText = shape.HasOwnText ? ValueText.Of(state) : null;
        var pairs = items.Select(AsPair).OfType<Property>().ToList();
        if (pairs.Count < items.Count)
            return new ScopeContent(ownText ?? string.Join(", ", items.Select(item => ValueText.Of(item))) + rest);

        Property[] properties = [.. pairs.Where(static item => item.Key != LogValues.Template)];
        MaskBesideSecretKey(properties);
        return new ScopeContent(ownText ?? LogValues.Pairs(properties) + rest, properties);
    }

    private static ScopeContent ReadMembers(object state, TypeShape shape)
    {
        var members = shape.Kind == ValueKind.Sequence && state is IEnumerator ? [] : shape.Stored;
        var name = shape.Kind == ValueKind.Sequence ? TypeNames.Of(shape.Type) : shape.Type.Name;
        if (members.Length == 0)
            return new ScopeContent(name) { IsPlainObject = true };

        var masking = new MemberMasking(state, shape, FormatMode.NoUserCode);
        Property[] properties =
            [.. members.Take(MaxItems).Select(member => new Property(member.Name, ValueOf(member, state, masking)))];
        var rest = members.Length > MaxItems ? ", " + ValueWriter.Rest(members.Length - MaxItems) : "";
        return new ScopeContent(LogValues.Pairs(properties) + rest, properties) { IsPlainObject = true };
    }

    private static object? ValueOf(FieldOrProperty member, object owner, MemberMasking masking)
    {
        var value = member.Read(owner);
        if (masking.Hides(member))
        {
            FollowedSecrets.Follow(value);
            return ValueText.Masked;
        }

        return Scalars.IsImmutable(value) ? value : ValueText.Of(value, FormatMode.NoUserCode);
    }

    private static Property? AsPair(object? item)
    {
        if (CollectionReader.AsPair(item) is { } pair)
            return Masked(ValueText.Of(pair.Key), pair.Value);

        if (item is null || TypeShape.Of(item).Kind != ValueKind.Tuple)
            return null;

        var isNamed = item.GetType().GenericTypeArguments is [var first, _] && first == typeof(string);
        if (!isNamed || CollectionReader.EnumerateTuple(item).ToList() is not [var key, var value])
            return null;
        return Masked(ValueText.Of(key), value);
    }

    /// <summary>As in <c>set {Key} {Value}</c>. Returns whether it masked any.</summary>
    private static bool MaskBesideSecretKey(Property[] values)
    {
        var index = values.Length < 2 ? -1 : Array.FindIndex(values, static each => KeyNames.IsValue(each.Key));
        if (index < 0 || !Array.Exists(values, static each => KeyNames.IsSecretKey(each.Key, each.Value)))
            return false;

        for (; index >= 0; index = Array.FindIndex(values, index + 1, static each => KeyNames.IsValue(each.Key)))
        {
            FollowedSecrets.Follow(values[index].Value);
            values[index] = new Property(values[index].Key, ValueText.Masked);
        }

        return true;
    }

    private static Property Masked(string key, object? value)
    {
        if (!PropertyNames.IsSecret(key))
            return new Property(key, value);

        FollowedSecrets.Follow(value);
        return new Property(key, ValueText.Masked);
    }
}

using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using DebugTree.Recording;
using Property = System.Collections.Generic.KeyValuePair<string, object?>;

namespace DebugTree.Adapters;

/// <summary>Reads whatever was passed to BeginScope as a label and structured values.</summary>
internal static class ScopeState
{
    private const int MaxItems = 64;

    private static readonly ConditionalWeakTable<Type, StrongBox<bool>> OwnTexts = new();

    public static (string Label, Property[]? Properties) Read(object? state)
    {
        try
        {
            return state is null or string ? ((string?)state ?? "", null) : ReadObject(state);
        }
        catch (Exception error)
        {
            return (ValueText.Placeholder(error), null);
        }
    }

    private static (string Label, Property[]? Properties) ReadObject(object state)
    {
        if (AsPair(state) is { } pair)
            return (LogValues.Pairs([pair]), [pair]);

        var text = ValueText.Of(state);
        var hasOwnText = OwnTexts.GetValue(state.GetType(), static type => new StrongBox<bool>(HasOwnText(type))).Value;
        if (hasOwnText && state is IReadOnlyList<Property> list)
            return (text, WithoutTemplate(list));
        if (state is not IEnumerable sequence)
            return hasOwnText ? (text, null) : ReadMembers(state);

        var items = sequence.Cast<object?>().Take(MaxItems).ToList();
        var pairs = items.Select(AsPair).OfType<Property>().ToList();
        if (pairs.Count < items.Count)
            return (hasOwnText ? text : string.Join(", ", items.Select(ValueText.Of)), null);

        Property[] properties = [.. pairs.Where(static item => item.Key != LogValues.Template)];
        return (hasOwnText ? text : LogValues.Pairs(properties), properties);
    }

    private static bool HasOwnText(Type type) =>
        type.GetMethod(nameof(ToString), Type.EmptyTypes)?.DeclaringType is { } declaring && declaring != typeof(object) && declaring != typeof(ValueType);

    private static Property[] WithoutTemplate(IReadOnlyList<Property> list)
    {
        var properties = PropertyLists.Borrow();
        for (var i = 0; i < Math.Min(list.Count, MaxItems); i++)
        {
            if (list[i] is { Key: not LogValues.Template } property)
                properties.Add(property);
        }

        var copy = properties.ToArray();
        PropertyLists.GiveBack(properties);
        return copy;
    }

    private static (string Label, Property[]? Properties) ReadMembers(object state)
    {
        var type = state.GetType();
        Property[] members =
        [
            .. type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
                .Where(static property => property.GetGetMethod() is not null && property.GetIndexParameters().Length == 0)
                .Select(property => new Property(property.Name, Get(property, state)))
                .Concat(type.GetFields(BindingFlags.Public | BindingFlags.Instance).Select(field => new Property(field.Name, field.GetValue(state))))
                .Take(MaxItems),
        ];
        return members.Length == 0 ? (type.Name, null) : (LogValues.Pairs(members), members);
    }

    private static object? Get(PropertyInfo property, object owner)
    {
        try
        {
            return property.GetValue(owner);
        }
        catch (Exception error)
        {
            return ValueText.Placeholder(error.InnerException ?? error);
        }
    }

    // Pairs are invariant in their value's type, so all but the usual one take reflection.
    private static Property? AsPair(object? item)
    {
        if (item is Property usual)
            return usual;
        if (item is DictionaryEntry entry)
            return Pair(entry.Key, entry.Value);
        if (item?.GetType() is not { IsGenericType: true } type)
            return null;

        var kind = type.GetGenericTypeDefinition();
        if (kind == typeof(KeyValuePair<,>))
            return Pair(type.GetProperty("Key")!.GetValue(item), type.GetProperty("Value")!.GetValue(item));
        if (type.GetGenericArguments()[0] != typeof(string))
            return null;
        if (kind == typeof(ValueTuple<,>))
            return Pair(type.GetField("Item1")!.GetValue(item), type.GetField("Item2")!.GetValue(item));
        return kind == typeof(Tuple<,>) ? Pair(type.GetProperty("Item1")!.GetValue(item), type.GetProperty("Item2")!.GetValue(item)) : null;
    }

    private static Property Pair(object? key, object? value) => new(ValueText.Of(key), value);
}

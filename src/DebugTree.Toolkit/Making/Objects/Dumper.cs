using System.Collections;
using System.Globalization;
using System.Reflection;
using DebugTree.Recording;
using DebugTree.Rendering;

namespace DebugTree.Toolkit;

/// <summary>Turns one object into a tree.</summary>
internal sealed class Dumper(DumpOptions options)
{
    private static readonly DumpAttribute Usual = new();

    private readonly HashSet<object> _ancestors = new(Identity<object>.Comparer);
    private int _count;

    public TreeNode Dump(object? value, string? name) =>
        Unfold.Build(Describe(name, value, typeof(object), Usual), Expand, static (item, children) => item.Head.WithChildren(children))!;

    private IEnumerable<Item> Expand(Item item, int depth)
    {
        if (item.Value is null)
            yield break;

        _ancestors.Add(item.Value);
        foreach (var child in item.Children!)
        {
            var isCut = ++_count >= options.MaxNodes || depth + 1 >= options.MaxDepth;
            yield return isCut ? new Item(new TreeNode("...")) : child();
            if (isCut)
                break;
        }

        _ancestors.Remove(item.Value);
    }

    private Item Describe(string? name, object? value, Type declared, DumpAttribute settings)
    {
        List<Part> parts = [];
        for (var hops = 0; value is not null && hops < 100; hops++)
        {
            if (Values.TryPeek(value, out var result))
            {
                value = result;
                continue;
            }

            if (TextOf(value, settings) is { } text)
                return Leaf(name, text, value);

            parts = value is IEnumerable ? [] : PartsOf(value);
            if (parts.Find(static part => part.Settings.Forward) is not { } forwarded)
                break;
            (value, settings) = (forwarded.Value, forwarded.Settings);
        }

        if (value is null)
            return Leaf(name, settings.NullText ?? "null", null);
        if (_ancestors.Contains(value))
            return Leaf(name, "(cycle)", value);
        if (value is IEnumerable sequence)
            return DescribeSequence(name, sequence);

        // The type is worth a mention where the member's own does not give it away.
        var type = value.GetType();
        var label = parts.Find(static part => part.Settings.IsLabel) is { } own
            ? own.Value is null ? own.Settings.NullText : TextOf(own.Value, own.Settings) ?? ValueText.Of(own.Value)
            : type.GetCustomAttribute<DumpAttribute>()?.Name ?? (string.IsNullOrEmpty(name) || type != (Nullable.GetUnderlyingType(declared) ?? declared) ? TypeNames.Of(type) : null);
        var members = parts.Where(static part => !part.Settings.IsLabel).Select(part => new Func<Item>(() => Describe(part.Name, part.Value, part.Type, part.Settings)));
        return Leaf(name, label, value) with { Value = value, Children = members };
    }

    private Item DescribeSequence(string? name, IEnumerable sequence)
    {
        var items = new List<Func<Item>>();
        try
        {
            foreach (var (key, value) in Values.Items(sequence))
            {
                var isCut = items.Count == options.MaxItems;
                items.Add(() => isCut ? new Item(new TreeNode("...")) : Describe(key is null ? null : ValueText.Of(key), value, key is null ? typeof(object) : value?.GetType() ?? typeof(object), Usual));
                if (isCut)
                    break;
            }
        }
        catch (Exception error)
        {
            items.Add(() => new Item(new TreeNode(ValueText.Threw(error))));
        }

        var label = items.Count == 0 ? sequence is IDictionary ? "{}" : "[]" : string.IsNullOrEmpty(name) ? TypeNames.Of(sequence.GetType()) : null;
        return Leaf(name, label, sequence) with { Value = sequence, Children = items };
    }

    private List<Part> PartsOf(object owner)
    {
        var parts = new List<Part>();
        foreach (var (member, type) in Values.Members(owner.GetType()))
        {
            var settings = options.Settings?.Invoke(member) ?? member.GetCustomAttribute<DumpAttribute>() ?? Usual;
            if (settings.Ignore || (settings.IgnoreWhen is { } condition && Holds(condition, owner)))
                continue;

            var value = Values.Read(member, owner);
            if (!(settings.IgnoreNull && value is null) && options.Skip?.Invoke(member, value) != true)
                parts.Add(new Part(settings.Name ?? member.Name, value, type, settings));
        }

        return parts;
    }

    private static bool Holds(string condition, object owner) =>
        owner.GetType().GetMember(condition, BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic) is [var member, ..] && Values.Read(member, owner) is true;

    /// <summary>The text of a value that is shown as a whole; null for one that is to be opened.</summary>
    private string? TextOf(object value, DumpAttribute settings)
    {
        string? text;
        try
        {
            text = options.Formatter?.Invoke(value)
                ?? (settings.Format is { Length: > 0 } format && value is IFormattable formattable ? formattable.ToString(format, CultureInfo.InvariantCulture) : null)
                ?? (value is IQueryable ? "(a query)" : null)
                ?? (Values.IsOpaque(value) || settings is not { Format: null, Quote: null } ? ValueText.Of(value) : null);
        }
        catch (Exception error)
        {
            return ValueText.Threw(error);
        }

        return text is null ? null : settings.Quote + Graphemes.Shorten(text, options.MaxLength, "...", inMiddle: false) + settings.Quote;
    }

    private Item Leaf(string? name, string? text, object? value) =>
        new(new TreeNode(string.IsNullOrEmpty(name) ? text : text is null ? name : $"{name}: {text}") { Meta = options.ShowTypes && value is not null ? TypeNames.Of(value.GetType()) : null });

    /// <param name="Head">The node, without its children.</param>
    /// <param name="Value">The object that it opens; null for a leaf.</param>
    /// <param name="Children">Each child, described only if the limits let it be shown.</param>
    private sealed record Item(TreeNode Head, object? Value = null, IEnumerable<Func<Item>>? Children = null);

    private sealed record Part(string Name, object? Value, Type Type, DumpAttribute Settings);
}

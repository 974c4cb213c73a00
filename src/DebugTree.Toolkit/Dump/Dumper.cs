using System.Collections;
using System.Globalization;
using System.Reflection;
using DebugTree.Rendering;
using DebugTree.Values;

namespace DebugTree.Toolkit;

/// <summary>Turns one object into a tree.</summary>
internal sealed class Dumper(DumpOptions options)
{
    private const string Cut = "...";
    private const string NotEnumerated = "(not enumerated)";
    private const int MaxStandIns = 100;

    private readonly ObjectParts _parts = new(options);
    private readonly HashSet<object> _ancestors = new(Identity<object>.Comparer);
    private object? _passed;
    private int _count;

    public TreeNode Dump(object? value, string? name)
    {
        _passed = value;
        var root = Describe(new Part(name, value, typeof(object), ObjectParts.Usual));
        return Unfold.Build(root, Expand, static (item, children) => item.Head.WithChildren(children))!;
    }

    private IEnumerable<Item> Expand(Item item, int depth)
    {
        if (item.Children is null)
            yield break;

        _ancestors.Add(item.Value!);
        foreach (var child in item.Children)
        {
            _count++;
            if (_count >= options.MaxNodes || depth + 1 >= options.MaxDepth)
            {
                yield return new Item(new TreeNode(Cut));
                break;
            }

            yield return Describe(child);
        }

        _ancestors.Remove(item.Value!);
    }

    private Item Describe(Part part)
    {
        for (var standIns = 0; standIns < MaxStandIns; standIns++)
        {
            if (part.Value is null)
                return Leaf(part, part.Settings.NullText ?? "null");
            if (part.Value == Part.Secret)
                return Leaf(part with { Value = null }, ValueText.Masked);
            if (part.Value is Mark mark)
                return new Item(new TreeNode(mark.Text));
            if (TryDescribe(ref part, part.Value) is { } item)
                return item;
        }

        return Leaf(part, "(cycle)");
    }

    /// <returns>Null if <paramref name="part"/> has become something else, which is shown in its place.</returns>
    private Item? TryDescribe(ref Part part, object value)
    {
        var kind = TypeShape.Of(value).Kind;
        if (kind == ValueKind.Pending)
        {
            var outcome = Pending.IsValueTask(value.GetType()) ? Pending.ValueTaskText : Pending.Peek(value);
            part = part with { Value = outcome };
            return null;
        }

        if (TextOf(value, part.Settings) is { } text)
            return Leaf(part, text);
        if (_ancestors.Contains(value))
            return Leaf(part, "(cycle)");

        var standIn = value as View ?? StandInFor(value);
        if (standIn is View view)
            return Container(part, view.Title, Limited(SequenceParts.Of(view)), view.EmptyText);
        if (standIn is not null)
        {
            part = part with { Value = standIn };
            return null;
        }

        if (kind is ValueKind.Collection or ValueKind.Dictionary || (value is IEnumerable && MayRun(value)))
            return Collection(part, value, kind);
        if (IsOnlyASequence(value))
            return Leaf(part, NotEnumerated);
        return TryDescribeObject(ref part, value);
    }

    private Item Collection(Part part, object value, ValueKind kind)
    {
        List<Part> children = [.. _parts.AddedToCollection(value), .. Limited(SequenceParts.Of(value))];
        var emptyText = kind == ValueKind.Dictionary ? "{}" : "[]";
        return Container(part, title: null, children, emptyText);
    }

    private List<Part> MembersOf(object value)
    {
        if (Items.AsPair(value) is { } pair && ValueText.IsSecretKey(pair.Key))
            return [Part.Entry("Key", pair.Key, typeof(object)), Part.Entry("Value", Part.Secret, typeof(object))];
        return _parts.Of(value);
    }

    private Item? TryDescribeObject(ref Part part, object value)
    {
        var members = MembersOf(value);
        if (members.Find(static member => member.Settings.Forward) is { } forwarded)
        {
            part = part with { Value = forwarded.Value, Settings = forwarded.Settings };
            return null;
        }

        // An id is often a struct with nothing public but its text.
        var shape = TypeShape.Of(value);
        if (members.Count == 0 && shape is { HasOwnText: true, Kind: ValueKind.Object } && !ObjectParts.HasAny(shape.Type))
            return Leaf(part, Shortened(ValueText.Of(value)));

        var labelMember = members.Find(static member => member.Settings.IsLabel);
        var label = labelMember is null ? TypeLabel(part, shape.Type) : OwnLabel(labelMember);
        members.RemoveAll(static member => member.Settings.IsLabel);
        if (value is IEnumerable)
            members.Add(Marked(NotEnumerated));
        return Leaf(part, label) with { Value = value, Children = members };
    }

    /// <summary>Whether a value is a sequence with no members that are worth showing.</summary>
    private static bool IsOnlyASequence(object value)
    {
        if (value is not IEnumerable)
            return false;

        var type = value.GetType();
        return value is IEnumerator || TypeShape.IsFramework(type) || !ObjectParts.HasAny(type);
    }

    private static object? StandInFor(object value)
    {
        try
        {
            return KnownTypes.StandInFor(value);
        }
        catch (Exception error)
        {
            return ValueText.Threw(error);
        }
    }

    // The type is worth a mention where the member's own does not give it away.
    private static string? TypeLabel(Part part, Type type)
    {
        if (type.GetCustomAttribute<DumpAttribute>()?.Name is { } name)
            return name;

        var declared = Nullable.GetUnderlyingType(part.Declared) ?? part.Declared;
        var isEvident = !string.IsNullOrEmpty(part.Name) && type == declared;
        return isEvident ? null : TypeNames.Of(type);
    }

    private static string? LabelOf(string? name, string? text)
    {
        if (string.IsNullOrEmpty(name))
            return text;
        return text is null ? name : $"{name}: {text}";
    }

    private static Part Marked(string text) => new(null, new Mark(text), typeof(object), ObjectParts.Usual);

    private string? OwnLabel(Part own)
    {
        if (own.Value is null)
            return own.Settings.NullText;
        if (own.Value == Part.Secret)
            return ValueText.Masked;
        return TextOf(own.Value, own.Settings) ?? ValueText.Of(own.Value);
    }

    private bool MayRun(object sequence) =>
        (sequence == _passed || options.EnumerateSequences) && !Readers.IsUsedUpByReading(sequence);

    private List<Part> Limited(IEnumerable<Part> items)
    {
        var shown = new List<Part>();
        try
        {
            foreach (var item in items)
            {
                if (shown.Count == options.MaxItems)
                {
                    shown.Add(Marked(Cut));
                    break;
                }

                shown.Add(item);
            }
        }
        catch (Exception error)
        {
            shown.Add(Marked(ValueText.Threw(error)));
        }

        return shown;
    }

    private Item Container(Part part, string? title, List<Part> children, string emptyText)
    {
        var typeName = string.IsNullOrEmpty(part.Name) ? TypeNames.Of(part.Value!.GetType()) : null;
        var label = title ?? (children.Count == 0 ? emptyText : typeName);
        return Leaf(part, label) with { Value = part.Value, Children = children };
    }

    /// <summary>The text of a value that is shown as a whole; null for one that is to be opened.</summary>
    private string? TextOf(object value, DumpAttribute settings)
    {
        try
        {
            var text = WholeText(value, settings);
            return text is null ? null : settings.Quote + Shortened(text) + settings.Quote;
        }
        catch (Exception error)
        {
            return ValueText.Threw(error);
        }
    }

    private string? WholeText(object value, DumpAttribute settings)
    {
        if (value is View)
            return null;
        if (options.Formatter?.Invoke(value) is { } formatted)
            return formatted;
        if (settings.Format is { Length: > 0 } format && value is IFormattable formattable)
            return formattable.ToString(format, CultureInfo.InvariantCulture);
        if (TypeShape.Of(value).Kind == ValueKind.Scalar)
            return ValueText.Of(value);

        var wantsText = settings.Format is not null || settings.Quote is not null;
        return KnownTypes.TextOf(value) ?? (wantsText ? ValueText.Of(value) : null);
    }

    private string Shortened(string text) => Graphemes.Shorten(text, options.MaxLength, Cut, inMiddle: false);

    private Item Leaf(Part part, string? text)
    {
        var label = LabelOf(part.Name, text);
        var hasType = options.ShowTypes && part.Value is not (null or View) && !Items.IsRow(part.Value);
        return new Item(new TreeNode(label) { Meta = hasType ? TypeNames.Of(part.Value!.GetType()) : null });
    }

    /// <summary>A part that has been described, and whose children have not.</summary>
    /// <param name="Head">The node, without its children.</param>
    /// <param name="Value">The object that it opens; null for a leaf.</param>
    /// <param name="Children">Each is described only if the limits let it be shown.</param>
    private sealed record Item(TreeNode Head, object? Value = null, List<Part>? Children = null);

    /// <summary>A line of our own among an object's children.</summary>
    private sealed record Mark(string Text);
}

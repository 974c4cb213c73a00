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
    private const int MaxSubstitutes = 100;

    private readonly DumpedMembers _members = new(options);
    private readonly HashSet<object> _ancestors = new(IdentityComparer<object>.Comparer);
    private object? _passed;
    private int _count;

    public TreeNode Dump(object? value, string? name)
    {
        _passed = value;
        var root = Describe(new DumpValue(name, value, typeof(object), DumpedMembers.DefaultSettings));
        return NodeFactory.Build(root, Expand, static (item, children) => item.Head.WithChildren(children))!;
    }

    private IEnumerable<UnexpandedNode> Expand(UnexpandedNode item, int depth)
    {
        if (item.Children is null)
            yield break;

        _ancestors.Add(item.Value!);
        foreach (var child in item.Children)
        {
            _count++;
            if (_count >= options.MaxNodes || depth + 1 >= options.MaxDepth)
            {
                yield return new UnexpandedNode(new TreeNode(Cut));
                break;
            }

            yield return Describe(child);
        }

        _ancestors.Remove(item.Value!);
    }

    private UnexpandedNode Describe(DumpValue dumped)
    {
        for (var substitutes = 0; substitutes < MaxSubstitutes; substitutes++)
        {
            if (dumped.Value is null)
                return Leaf(dumped, dumped.Settings.NullText ?? "null");
            if (dumped.Value == DumpValue.Secret)
                return Leaf(dumped with { Value = null }, ValueText.Masked);
            if (dumped.Value is Notice notice)
                return new UnexpandedNode(new TreeNode(notice.Text));
            if (TryDescribe(ref dumped, dumped.Value) is { } item)
                return item;
        }

        return Leaf(dumped, "(cycle)");
    }

    /// <returns>Null if <paramref name="dumped"/> was replaced by a value to show in its place.</returns>
    private UnexpandedNode? TryDescribe(ref DumpValue dumped, object value)
    {
        var kind = TypeShape.Of(value).Kind;
        if (kind == ValueKind.Deferred)
        {
            var outcome = DeferredValues.IsValueTask(value.GetType())
                ? DeferredValues.ValueTaskText
                : DeferredValues.Peek(value);
            dumped = dumped with { Value = outcome };
            return null;
        }

        if (TextOf(value, dumped.Settings) is { } text)
            return Leaf(dumped, text);
        if (_ancestors.Contains(value))
            return Leaf(dumped, "(cycle)");

        var substitute = value as DumpView ?? SubstituteFor(value);
        if (substitute is DumpView view)
            return Container(dumped, view.Title, Limited(DumpedElements.Of(view)), view.EmptyText);
        if (substitute is not null)
        {
            dumped = dumped with { Value = substitute };
            return null;
        }

        if (kind is ValueKind.Collection or ValueKind.Dictionary || (value is IEnumerable && MayRun(value)))
            return Collection(dumped, value, kind);
        if (IsOnlyASequence(value))
            return Leaf(dumped, NotEnumerated);
        return TryDescribeObject(ref dumped, value);
    }

    private UnexpandedNode Collection(DumpValue dumped, object value, ValueKind kind)
    {
        List<DumpValue> children = [.. _members.AddedToCollection(value), .. Limited(DumpedElements.Of(value))];
        var emptyText = kind == ValueKind.Dictionary ? "{}" : "[]";
        return Container(dumped, title: null, children, emptyText);
    }

    private List<DumpValue> MembersOf(object value)
    {
        if (CollectionReader.AsPair(value) is { } pair && ValueText.IsSecretKey(pair.Key))
        {
            var masked = DumpValue.Masked(pair.Value);
            return [DumpValue.Entry("Key", pair.Key, typeof(object)), DumpValue.Entry("Value", masked, typeof(object))];
        }

        // A tuple may be a key and its value.
        var members = _members.Of(value);
        for (var i = members.Count - 1; i > 0 && TypeShape.Of(value).Kind == ValueKind.Tuple; i--)
        {
            if (KeyNames.IsSecretsName(members[i - 1].Value))
                members[i] = members[i] with { Value = DumpValue.Masked(members[i].Value) };
        }

        return members;
    }

    private UnexpandedNode? TryDescribeObject(ref DumpValue dumped, object value)
    {
        var members = MembersOf(value);
        if (members.Find(static member => member.Settings.Forward) is { } forwarded)
        {
            dumped = dumped with { Value = forwarded.Value, Settings = forwarded.Settings };
            return null;
        }

        // An id is often a struct with nothing public but its text.
        var shape = TypeShape.Of(value);
        var hasText = shape is { HasOwnText: true, Kind: ValueKind.Object };
        if (members.Count == 0 && hasText && !DumpedMembers.HasAny(shape.Type))
            return Leaf(dumped, Shortened(ValueText.Of(value)));

        var labelMember = members.Find(static member => member.Settings.IsLabel);
        var label = labelMember is null ? TypeLabel(dumped, shape.Type) : OwnLabel(labelMember);
        members.RemoveAll(static member => member.Settings.IsLabel);
        if (value is IEnumerable)
            members.Add(NoticeOf(NotEnumerated));
        return Leaf(dumped, label) with { Value = value, Children = members };
    }

    /// <summary>Whether a value is a sequence with no members that are worth showing.</summary>
    private static bool IsOnlyASequence(object value)
    {
        if (value is not IEnumerable)
            return false;

        var type = value.GetType();
        return value is IEnumerator || TypeShape.IsFramework(type) || !DumpedMembers.HasAny(type);
    }

    private static object? SubstituteFor(object value)
    {
        try
        {
            return KnownTypes.SubstituteFor(value);
        }
        catch (Exception error)
        {
            return ValueText.Threw(error);
        }
    }

    // The type is shown only if it differs from the member's declared type.
    private static string? TypeLabel(DumpValue dumped, Type type)
    {
        if (type.GetCustomAttribute<DumpAttribute>()?.Name is { } name)
            return name;

        var declared = Nullable.GetUnderlyingType(dumped.Declared) ?? dumped.Declared;
        var isEvident = !string.IsNullOrEmpty(dumped.Name) && type == declared;
        return isEvident ? null : TypeNames.Of(type);
    }

    private static string? LabelOf(string? name, string? text)
    {
        if (string.IsNullOrEmpty(name))
            return text;
        return text is null ? name : $"{name}: {text}";
    }

    private static DumpValue NoticeOf(string text) =>
        new(null, new Notice(text), typeof(object), DumpedMembers.DefaultSettings);

    private string? OwnLabel(DumpValue own)
    {
        if (own.Value is null)
            return own.Settings.NullText;
        if (own.Value == DumpValue.Secret)
            return ValueText.Masked;
        return TextOf(own.Value, own.Settings) ?? ValueText.Of(own.Value);
    }

    private bool MayRun(object sequence) =>
        (sequence == _passed || options.EnumerateSequences) && !ConsumableSequences.IsUsedUpByReading(sequence);

    private List<DumpValue> Limited(IEnumerable<DumpValue> items)
    {
        var shown = new List<DumpValue>();
        try
        {
            foreach (var item in items)
            {
                if (shown.Count == options.MaxItems)
                {
                    shown.Add(NoticeOf(Cut));
                    break;
                }

                shown.Add(item);
            }
        }
        catch (Exception error)
        {
            shown.Add(NoticeOf(ValueText.Threw(error)));
        }

        return shown;
    }

    private UnexpandedNode Container(DumpValue dumped, string? title, List<DumpValue> children, string emptyText)
    {
        var typeName = string.IsNullOrEmpty(dumped.Name) ? TypeNames.Of(dumped.Value!.GetType()) : null;
        var label = title ?? (children.Count == 0 ? emptyText : typeName);
        return Leaf(dumped, label) with { Value = dumped.Value, Children = children };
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
        if (value is DumpView)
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

    // The text of a format, a formatter or a known type has not been masked yet.
    private string Shortened(string text) =>
        Graphemes.Shorten(TextMasking.Mask(text), options.MaxLength, Cut, inMiddle: false);

    private UnexpandedNode Leaf(DumpValue dumped, string? text)
    {
        var label = LabelOf(dumped.Name, text);
        var hasType = options.ShowTypes && dumped.Value is not (null or DumpView)
            && !CollectionReader.IsRow(dumped.Value);
        var typeName = hasType ? TypeNames.Of(dumped.Value!.GetType()) : null;
        return new UnexpandedNode(new TreeNode(label) { Meta = typeName });
    }

    /// <summary>A value that has been described, and whose children have not.</summary>
    /// <param name="Head">The node, without its children.</param>
    /// <param name="Value">The object that it opens; null for a leaf.</param>
    /// <param name="Children">Each is described only if the limits let it be shown.</param>
    private sealed record UnexpandedNode(TreeNode Head, object? Value = null, List<DumpValue>? Children = null);

    /// <summary>A note such as "..." among an object's children.</summary>
    private sealed record Notice(string Text);
}

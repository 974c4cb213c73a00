using System.Collections;
using System.Globalization;
using System.Text;

namespace DebugTree.Values;

/// <summary>Writes one value on one line. It recurses, but only as deep as its limits.</summary>
internal sealed class ValueWriter(Manner manner)
{
    private const string More = "...";
    private const int MaxItems = 20;
    private const int MaxCollectionDepth = 2;
    private const int MaxDepth = 32;
    private const int MaxValues = 10_000;
    private const int MaxChosenDepth = 2;
    private const int MaxChosenMembers = 5;

    private readonly List<object> _outer = [];
    private int _collectionDepth;
    private int _count;

    private bool Quotes => manner == Manner.Quoted || _collectionDepth > 0;

    private StringBuilder Text => field ??= new StringBuilder();

    public string ToText(object? value)
    {
        if (value is null)
            return manner == Manner.Hole ? "" : "null";

        if (manner != Manner.Quoted && TypeShape.Of(value).Kind == ValueKind.Scalar)
            return Scalars.TextOf(value, manner);
        if (manner == Manner.Hole && value is Task)
            return OwnText(value);

        Write(value);
        return Text.ToString();
    }

    private static bool IsNotCreated(object pending, object? result) =>
        ReferenceEquals(result, Pending.NotCreatedText) && pending.GetType().Name == "Lazy`1";

    private static bool IsOurs(object text) =>
        text is ValueText.Masked or "Value is not created." || Pending.IsState(text);

    private static object? Harmless(object? argument) =>
        Hazards.InText(argument) ? ValueText.Of(argument, Manner.Hole) : argument;

    private string OwnText(object value) => Scalars.TextOf(value, manner);

    private void Write(object? value, string nullText = "null")
    {
        if (value is null)
        {
            Text.Append(Quotes ? "null" : nullText);
            return;
        }

        _count++;
        var isPastLimits = _count > MaxValues || _outer.Count == MaxDepth || Text.Length > TextLimit.MaxLength;
        if (isPastLimits)
        {
            Text.Append(More);
            return;
        }

        var start = Text.Length;
        var collectionDepth = _collectionDepth;
        _outer.Add(value);
        try
        {
            WriteByKind(value, TypeShape.Of(value));
        }
        catch (Exception error)
        {
            // One member that cannot be shown does not cost the others.
            Text.Length = start;
            Text.Append(ValueText.Placeholder(error));
            _collectionDepth = collectionDepth;
        }

        _outer.RemoveAt(_outer.Count - 1);
    }

    private void WriteByKind(object value, TypeShape shape)
    {
        switch (shape.Kind)
        {
            case ValueKind.Scalar when Quotes && value is string or char or StringBuilder && !IsOurs(value):
                Quoting.Append(Text, value.ToString().AsSpan(), value is char ? '\'' : '"');
                break;
            case ValueKind.Scalar:
                Text.Append(OwnText(value));
                break;
            case ValueKind.Pending:
                WritePending(value);
                break;
            case ValueKind.Pair when Items.AsPair(value) is { } pair:
                WritePair(pair, "[", ", ", "]", nullText: "");
                break;
            case ValueKind.Tuple:
                WriteTuple(value);
                break;
            case ValueKind.Record or ValueKind.Anonymous when shape.Printed.Length > 0:
                WriteRecord(value, shape);
                break;
            case ValueKind.Collection or ValueKind.Dictionary:
                WriteCollection(value, shape);
                break;
            case ValueKind.Json or ValueKind.Headers when manner != Manner.Chosen:
                Text.Append(shape.Kind == ValueKind.Json ? SecretText.OfJson(value) : SecretText.OfHeaders(value));
                break;
            default:
                WriteObject(value, shape);
                break;
        }
    }

    private void WriteObject(object value, TypeShape shape)
    {
        if (value is DictionaryEntry entry)
            WritePair(new(entry.Key, entry.Value), "", ": ", "", nullText: "null");
        else if (value is FormattableString text && manner != Manner.Chosen)
            Text.AppendFormat(CultureInfo.InvariantCulture, text.Format, [.. text.GetArguments().Select(Harmless)]);
        else if (manner != Manner.Chosen && OwnText(value) is var own && !IsPlainClass(shape, own))
            Text.Append(own);
        else if (TypeShape.IsFramework(shape.Type) || shape.Stored.Length == 0)
            Text.Append(TypeNames.Of(shape.Type));
        else
            WriteMembers(TypeNames.Of(shape.Type), value, InPrintedOrder(shape.Stored, shape.Printed));
    }

    private static bool IsPlainClass(TypeShape shape, string ownText) =>
        !shape.HasOwnText && ownText == shape.Type.ToString() && !TypeShape.IsFramework(shape.Type) && shape.Stored.Length > 0;

    private void WritePending(object value)
    {
        var result = Pending.Peek(value);
        Write(IsNotCreated(value, result) ? "Value is not created." : result, manner == Manner.Hole ? "" : "null");
    }

    private void WritePair(KeyValuePair<object?, object?> pair, string open, string between, string close, string nullText)
    {
        Text.Append(open);
        Write(pair.Key, nullText);
        Text.Append(between);
        Write(ValueText.IsSecretKey(pair.Key) ? ValueText.Masked : pair.Value, nullText);
        Text.Append(close);
    }

    private void WriteTuple(object tuple)
    {
        var separator = "(";
        foreach (var item in Items.OfTuple(tuple))
        {
            Text.Append(separator);
            Write(item, nullText: "");
            separator = ", ";
        }

        Text.Append(')');
    }

    private void WriteRecord(object value, TypeShape shape)
    {
        var name = shape.Kind == ValueKind.Anonymous ? null : shape.Type.Name.Split('`')[0];
        WriteMembers(name, value, manner == Manner.Chosen ? InPrintedOrder(shape.Stored, shape.Printed) : shape.Printed);
    }

    private static Member[] InPrintedOrder(Member[] stored, Member[] printed) =>
        [.. stored.OrderBy(member => Array.FindIndex(printed, other => other.Name == member.Name))];

    // In the compiler's shape, where null is nothing.
    private void WriteMembers(string? name, object owner, Member[] members)
    {
        if (name is not null)
            Text.Append(name).Append(' ');

        var most = MostMembers(owner);
        var separator = "{ ";
        foreach (var member in members.Take(most))
        {
            Text.Append(separator).Append(member.Name).Append(" = ");
            Write(member.IsSecret ? ValueText.Masked : member.Read(owner), nullText: "");
            separator = ", ";
        }

        if (members.Length > most)
            Text.Append(separator).Append(More);
        Text.Append(members.Length == 0 ? "{ }" : " }");
    }

    private int MostMembers(object owner)
    {
        var isCycle = _outer.FindIndex(outer => ReferenceEquals(outer, owner)) < _outer.Count - 1;
        if (isCycle)
            return 0;
        if (manner != Manner.Chosen && TypeShape.Of(owner).Kind is ValueKind.Object or ValueKind.Sequence)
            return _outer.Count > MaxChosenDepth + 1 ? 0 : MaxItems;
        if (manner != Manner.Chosen || (_outer.Count == 1 && TypeShape.Of(owner).Kind != ValueKind.Object))
            return int.MaxValue;
        return _outer.Count > MaxChosenDepth ? 0 : MaxChosenMembers;
    }

    private void WriteCollection(object collection, TypeShape shape)
    {
        var isRow = Items.IsRow(collection);
        if (!isRow && TextInPlaceOfItems(collection, shape) is { } text)
        {
            if (Quotes && collection is Memory<char> or ReadOnlyMemory<char>)
                Quoting.Append(Text, text.AsSpan(), '"');
            else
                Text.Append(text);
            return;
        }

        _collectionDepth += isRow ? 0 : 1;
        if (Items.TryGetGroupKey(collection, out var key))
        {
            Write(key);
            Text.Append(": ");
        }

        WriteItems(collection, shape);
        _collectionDepth -= isRow ? 0 : 1;
    }

    private string? TextInPlaceOfItems(object collection, TypeShape shape)
    {
        var isTooDeep = _collectionDepth == MaxCollectionDepth;
        if (manner == Manner.Chosen)
            return isTooDeep || !shape.HasFrameworksEnumerator ? TypeNames.Of(shape.Type) : null;

        // A memory's own text leaves the items out, and a connection or query string's prints the secrets among them.
        var needsItems = shape.TextPrintsSecrets || collection is not (IEnumerable or Memory<char> or ReadOnlyMemory<char>);
        if (needsItems && !isTooDeep)
            return null;

        var text = needsItems ? shape.Type.ToString() : OwnText(collection);
        return isTooDeep || text != shape.Type.ToString() ? text : null;
    }

    private void WriteItems(object collection, TypeShape shape)
    {
        Text.Append('[');
        var shown = 0;
        foreach (var item in Items.Of(collection))
        {
            if (shown > 0)
                Text.Append(", ");
            if (shown == MaxItems)
            {
                var count = manner == Manner.Chosen ? Items.FrameworksCountOf(collection) : Items.CountOf(collection);
                Text.Append(Rest(count - shown));
                break;
            }

            if (shape.Kind == ValueKind.Dictionary && Items.AsPair(item) is { } pair)
                WritePair(pair, "", ": ", "", nullText: "null");
            else
                Write(item);
            shown++;
        }

        Text.Append(']');
    }

    /// <summary>The mark for the items that are left out.</summary>
    public static string Rest(int? count) =>
        count is { } known ? $"{More} {known.ToString(CultureInfo.InvariantCulture)} more" : More;
}

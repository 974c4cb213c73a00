using System.Text;
using DebugTree.Values;

namespace DebugTree.Tracing;

/// <summary>Writes a traced call's value in few characters. None of the user's code runs, and it never throws.</summary>
internal sealed class ShortValue
{
    private const int MaxParts = 5;
    private const int MaxDepth = 2;

    // Past this, no further item or member is begun.
    private const int Budget = 100;

    private readonly StringBuilder _text = new();
    private int _depth;

    public static string Of(object? value) => value switch
    {
        null => "null",
        string text => Literals.Quoted(text.AsSpan()),
        _ => Written(value),
    };

    public static string OfSpan<T>(ReadOnlySpan<T> items)
    {
        if (typeof(T) == typeof(char))
            return Literals.Quoted(items.Slice(0, Math.Min(items.Length, Literals.MaxLength + 1)).ToString().AsSpan());

        var first = items.Slice(0, Math.Min(items.Length, MaxParts + 1)).ToArray();
        return Written(new FirstItems(first, items.Length));
    }

    private static string Written(object value)
    {
        try
        {
            var writer = new ShortValue();
            writer.Write(value);
            return writer._text.ToString();
        }
        catch (Exception error)
        {
            // Such as a list that another thread is changing.
            return ValueText.Placeholder(error);
        }
    }

    /// <summary>Null for a value that has parts.</summary>
    private static string? WholeTextOf(object value, TypeShape shape) => shape.Kind switch
    {
        ValueKind.Scalar => Literals.OfScalar(value),
        ValueKind.Object => FrameworkStructs.TextOf(value, shape.Type),
        ValueKind.Json => JsonElements.TextOf(value),
        _ => null,
    };

    private void Write(object? value)
    {
        if (value is null or string)
        {
            _text.Append(Of(value));
            return;
        }

        var shape = TypeShape.Of(value);
        if (WholeTextOf(value, shape) is { } text)
        {
            _text.Append(text);
            return;
        }

        _depth++;
        if (_depth > MaxDepth || HiddenParts.Of(shape).HidesAll || !TryWriteParts(value, shape))
            _text.Append(ShownTypes.NameOf(shape.Type));
        _depth--;
    }

    private bool TryWriteParts(object value, TypeShape shape)
    {
        switch (shape.Kind)
        {
            case ValueKind.Object when value is FirstItems span:
                WriteItems(span.Items.Cast<object?>(), () => span.Count);
                return true;
            case ValueKind.Pending:
                return TryWritePending(Pending.Peek(value));
            case ValueKind.Json:
                return TryWriteJson(value);
            case ValueKind.Tuple:
                WriteTuple(value);
                return true;
            case ValueKind.Pair when Items.AsPair(value) is { } pair:
                _text.Append('[');
                WritePair(pair, ", ");
                _text.Append(']');
                return true;
            case ValueKind.Collection when value is Memory<char> or ReadOnlyMemory<char> && PlainCollections.Includes(value):
                _text.Append(OfSpan((value as ReadOnlyMemory<char>? ?? (Memory<char>)value).Span));
                return true;
            case ValueKind.Collection when Items.IsRow(value) || PlainCollections.Includes(value):
                WriteItems(Items.Of(value), () => PlainCollections.CountOf(value));
                return true;
            case ValueKind.Dictionary when PlainCollections.Includes(value):
                WriteList("[", Items.Of(value), WriteEntry, "]", () => PlainCollections.CountOf(value));
                return true;
            case ValueKind.Object or ValueKind.Record or ValueKind.Anonymous when SmallObjects.MembersOf(shape) is { Length: > 0 } members:
                WriteObject(value, shape, members);
                return true;
            default:
                return false;
        }
    }

    private void WriteList<T>(string open, IEnumerable<T> parts, Action<T> write, string close, Func<int?>? count = null)
    {
        _text.Append(open);
        var shown = 0;
        foreach (var part in parts)
        {
            if (shown > 0)
                _text.Append(", ");
            if (shown == MaxParts || (shown > 0 && _text.Length > Budget))
            {
                _text.Append(ValueWriter.Rest(count?.Invoke() - shown));
                break;
            }

            write(part);
            shown++;
        }

        _text.Append(close);
    }

    private void WriteItems(IEnumerable<object?> items, Func<int?> count)
    {
        var isSecret = false;
        WriteList("[", items, WriteItem, "]", count);

        void WriteItem(object? item)
        {
            WriteOrMask(CommandLines.Masked(item), isSecret);
            isSecret = CommandLines.IsSecretOption(item);
        }
    }

    // It may be a key and its value.
    private void WriteTuple(object tuple)
    {
        var isSecret = false;
        WriteList("(", Items.OfTuple(tuple), WriteItem, ")");

        void WriteItem(object? item)
        {
            WriteOrMask(item, isSecret);
            isSecret = KeyNames.NamesSecret(item);
        }
    }

    // How far an unfinished task has come differs from run to run.
    private bool TryWritePending(object? peeked)
    {
        if (Pending.IsUnfinished(peeked))
            return false;

        if (Pending.IsState(peeked))
            _text.Append(peeked);
        else
            Write(peeked);
        return true;
    }

    private bool TryWriteJson(object element)
    {
        switch (JsonElements.KindOf(element))
        {
            case "Object" when JsonElements.PropertiesOf(element) is { } properties:
                WriteList("{", properties, pair => WritePair(pair, ": "), "}");
                return true;
            case "Array" when JsonElements.ItemsOf(element) is { } items:
                WriteList("[", items, Write, "]");
                return true;
            default:
                return false;
        }
    }

    private void WriteEntry(object? entry)
    {
        if (Items.AsPair(entry) is { } pair)
            WritePair(pair, ": ");
        else
            Write(entry);
    }

    private void WritePair(KeyValuePair<object?, object?> pair, string between)
    {
        Write(pair.Key);
        _text.Append(between);
        WriteOrMask(pair.Value, ValueText.IsSecretKey(pair.Key));
    }

    private void WriteObject(object owner, TypeShape shape, Member[] members)
    {
        var hidden = HiddenParts.Of(shape);
        var secretKey = Array.Find(members, member => KeyNames.IsKey(member.Name) && KeyNames.NamesSecret(Read(member)));
        var name = shape.Kind == ValueKind.Anonymous ? "" : $"{TypeNames.Of(shape.Type)} ";
        WriteList(name + "{ ", members, WriteMember, " }");

        object? Read(Member member) => FieldReader.Read(member.Storage!, owner);

        void WriteMember(Member member)
        {
            var mayBeValue = KeyNames.IsValue(member.Name) || !member.Type.IsValueType;
            var goesWithSecretKey = secretKey is not null && member != secretKey && mayBeValue;
            _text.Append(member.Name).Append(" = ");
            WriteOrMask(Read(member), goesWithSecretKey || hidden.Hides(member));
        }
    }

    private void WriteOrMask(object? value, bool isSecret)
    {
        if (isSecret)
            _text.Append(ValueText.Masked);
        else
            Write(value);
    }

    /// <summary>Stands in for a span, which cannot be boxed.</summary>
    private sealed class FirstItems(Array items, int count)
    {
        public Array Items => items;

        public int Count => count;
    }
}

using System.Text;
using DebugTree.Values;

namespace DebugTree.Tracing;

/// <summary>Writes a traced call's value in few characters. None of the user's code runs, and it never throws.</summary>
internal sealed class ShortValue
{
    private const string More = "...";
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

    private void Write(object? value)
    {
        if (value is null or string)
        {
            _text.Append(Of(value));
            return;
        }

        var shape = TypeShape.Of(value);
        if (shape.Kind == ValueKind.Scalar)
        {
            _text.Append(Literals.OfScalar(value));
            return;
        }

        _depth++;
        if (_depth > MaxDepth || !TryWriteParts(value, shape))
            _text.Append(TypeNames.Of(shape.Type));
        _depth--;
    }

    private bool TryWriteParts(object value, TypeShape shape)
    {
        switch (shape.Kind)
        {
            case ValueKind.Object when value is FirstItems span:
                WriteList("[", span.Items.Cast<object?>(), Write, "]", span.Count);
                return true;
            case ValueKind.Pending:
                WritePending(Pending.Peek(value));
                return true;
            case ValueKind.Tuple:
                WriteList("(", Items.OfTuple(value), Write, ")");
                return true;
            case ValueKind.Pair when Items.AsPair(value) is { } pair:
                _text.Append('[');
                WritePair(pair, ", ");
                _text.Append(']');
                return true;
            case ValueKind.Collection when value is Memory<char> or ReadOnlyMemory<char> && PlainCollections.Includes(value):
                _text.Append(OfSpan((value as ReadOnlyMemory<char>? ?? (Memory<char>)value).Span));
                return true;
            case ValueKind.Collection or ValueKind.Dictionary when Items.IsRow(value) || PlainCollections.Includes(value):
                WriteList("[", Items.Of(value), shape.Kind == ValueKind.Dictionary ? WriteEntry : Write, "]", Items.CountOf(value));
                return true;
            case ValueKind.Object or ValueKind.Record or ValueKind.Anonymous when SmallObjects.MembersOf(shape) is { Length: > 0 } members:
                var name = shape.Kind == ValueKind.Anonymous ? "" : $"{TypeNames.Of(shape.Type)} ";
                WriteList(name + "{ ", members, member => WriteMember(member, value), " }");
                return true;
            default:
                return false;
        }
    }

    private void WriteList<T>(string open, IEnumerable<T> parts, Action<T> write, string close, int? count = null)
    {
        _text.Append(open);
        var shown = 0;
        foreach (var part in parts)
        {
            if (shown > 0)
                _text.Append(", ");
            if (shown == MaxParts || (shown > 0 && _text.Length > Budget))
            {
                _text.Append(count is null ? More : ValueWriter.Rest(count - shown));
                break;
            }

            write(part);
            shown++;
        }

        _text.Append(close);
    }

    private void WritePending(object? peeked)
    {
        if (Pending.IsState(peeked))
            _text.Append(peeked);
        else
            Write(peeked);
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
        if (ValueText.IsSecretKey(pair.Key))
            _text.Append(ValueText.Masked);
        else
            Write(pair.Value);
    }

    private void WriteMember(Member member, object owner)
    {
        _text.Append(member.Name).Append(" = ");
        if (member.IsSecret)
            _text.Append(ValueText.Masked);
        else
            Write(FieldReader.Read(member.Storage!, owner));
    }

    /// <summary>Stands in for a span, which cannot be boxed.</summary>
    private sealed class FirstItems(Array items, int count)
    {
        public Array Items => items;

        public int Count => count;
    }
}

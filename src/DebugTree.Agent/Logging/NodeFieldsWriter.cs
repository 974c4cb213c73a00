using DebugTree.Recording;
using DebugTree.Run;
using DebugTree.Toolkit;

namespace DebugTree.Agent;

/// <summary>The payload of a scope, an event or an amendment. See <see cref="NodeFields"/>.</summary>
internal readonly struct NodeFieldsWriter
{
    public string? Label { get; init; }

    /// <summary>Gives the level and the properties.</summary>
    public NodeData? Data { get; init; }

    public OptionalFields? Fields { get; init; }

    public long Age { get; init; }

    private NodeFields Present =>
        If(Label is not null, NodeFields.Label)
        | If(Data?.Level is not null, NodeFields.Level)
        | If(Fields is { Marks: not NodeMarks.None }, NodeFields.Marks)
        | If(Fields?.Result is not null, NodeFields.Result)
        | If(Fields?.Exception is not null, NodeFields.Exception)
        | If(Fields?.TraceId is not null, NodeFields.TraceId)
        | If(Data is { Properties.IsEmpty: false }, NodeFields.Properties)
        | If(Age > 0, NodeFields.Age);

    public ReadOnlySpan<byte> To(ByteWriter bytes)
    {
        bytes.Reset();
        bytes.Write((byte)Present);
        if (Label is not null)
            bytes.WriteText(Label);
        if (Data?.Level is { } level)
            bytes.Write((byte)level);
        if (Fields is not null)
            Write(bytes, Fields);
        if (Data is { Properties.IsEmpty: false })
            Write(bytes, Data.Properties);
        if (Age > 0)
            bytes.WriteVarint((ulong)Age);
        return bytes.Written;
    }

    private static NodeFields If(bool isPresent, NodeFields field) => isPresent ? field : NodeFields.None;

    private static void Write(ByteWriter bytes, OptionalFields fields)
    {
        if (fields.Marks != NodeMarks.None)
            bytes.Write((byte)fields.Marks);
        if (fields.Result is { } result)
            bytes.WriteText(result);
        if (fields.Exception is { } exception)
        {
            bytes.WriteText(exception.TypeName);
            bytes.WriteText(exception.Message);
            bytes.WriteText(exception.Trace);
        }

        if (fields.TraceId is { } trace)
            bytes.WriteText(trace);
    }

    private static void Write(ByteWriter bytes, ReadOnlySpan<PackedProperty> properties)
    {
        bytes.WriteVarint((ulong)properties.Length);
        foreach (var property in properties)
        {
            var (name, value) = property.Unpack();
            bytes.WriteText(name);
            if (value is int number)
                bytes.Write(ValueTag.Integer, ByteWriter.Zigzag(number));
            else if (value is null or bool)
                bytes.Write(value switch { true => ValueTag.True, false => ValueTag.False, _ => ValueTag.Null });
            else
                WriteWithType(bytes, value);
        }
    }

    private static void WriteWithType(ByteWriter bytes, object value)
    {
        var (type, text) = PropertyTypes.Save(value);
        bytes.Write(ValueTag.Text);
        bytes.WriteText(type);
        bytes.WriteText(text);
    }
}

using DebugTree.Model;
using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>Reads the payload of a scope, an event or an amendment. See <see cref="NodeFields"/>.</summary>
internal static class NodeFieldsReader
{
    /// <summary>The node with what the payload has.</summary>
    public static TreeNode Apply(TreeNode node, ByteReader payload)
    {
        var present = (NodeFields)payload.ReadByte();
        var label = present.HasFlag(NodeFields.Label) ? payload.ReadString() : node.Label;
        var level = present.HasFlag(NodeFields.Level) ? ReadLevel(ref payload) : node.Level;
        var marks = present.HasFlag(NodeFields.Marks) ? (NodeMarks)payload.ReadByte() : node.Marks;
        var result = present.HasFlag(NodeFields.Result) ? payload.ReadString() : node.Result;
        return node with
        {
            Label = label,
            Call = label == node.Label ? node.Call : null,
            Level = level,
            Marks = level is null ? marks | LaterLines.MarksOf(label, result) : marks,
            Result = result,
            Exception = present.HasFlag(NodeFields.Exception)
                ? new ExceptionInfo(payload.ReadString(), payload.ReadString(), payload.ReadString())
                : node.Exception,
            TraceId = present.HasFlag(NodeFields.TraceId) ? payload.ReadString() : node.TraceId,
            Properties = present.HasFlag(NodeFields.Properties) ? ReadProperties(ref payload) : node.Properties,
            Timestamp = Earlier(node.Timestamp, present.HasFlag(NodeFields.Age) ? payload.ReadVarint() : 0),
        };
    }

    private static TreeLevel ReadLevel(ref ByteReader payload)
    {
        var level = (TreeLevel)payload.ReadByte();
        if (!Enum.IsDefined(level))
            ByteReader.Fail();
        return level;
    }

    private static DateTimeOffset? Earlier(DateTimeOffset? time, long ticks) =>
        time?.AddTicks(-Math.Clamp(ticks, 0, time.Value.UtcTicks));

    private static List<KeyValuePair<string, object?>> ReadProperties(ref ByteReader payload)
    {
        var properties = new List<KeyValuePair<string, object?>>();
        for (var count = payload.ReadCount(); count > 0; count--)
            properties.Add(new(payload.ReadString(), ReadValue(ref payload)));
        return properties;
    }

    private static object? ReadValue(ref ByteReader payload)
    {
        try
        {
            return payload.ReadTag() switch
            {
                ValueTag.True => true,
                ValueTag.False => false,
                ValueTag.Integer => (int)payload.ReadZigzag(),
                ValueTag.Text => PropertyTypes.Open(payload.ReadString(), payload.ReadString()),
                _ => null,
            };
        }
        catch (Exception error) when (error is FormatException or OverflowException)
        {
            throw new InvalidDataException(error.Message, error);
        }
    }
}

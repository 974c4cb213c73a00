using DebugTree.Recording;
using DebugTree.Run;
using DebugTree.Tracing;

namespace DebugTree.Agent;

/// <summary>Makes the payload of <see cref="RecordKind.Variables"/>.</summary>
internal static class VariablesWriter
{
    /// <returns>It is valid until the thread's next payload.</returns>
    public static ReadOnlySpan<byte> Write(VariableGroup group, ReadOnlySpan<HeldValue> values, ThreadRecorder thread)
    {
        var bytes = thread.Fields;
        bytes.Reset();
        for (var i = 0; i < values.Length; i++)
        {
            var variable = values[i].Variable;
            if (!group.IsEarlierValue(i))
                bytes.WriteVarint((ulong)(variable.NameNumber ??= thread.Process.Table.NumberOf(variable.Name)));
            Write(bytes, values[i]);
        }

        return bytes.Written;
    }

    private static void Write(ByteWriter bytes, in HeldValue value)
    {
        switch (value.Captured, value.Variable.Kind)
        {
            case (null, VariableKind.Boolean):
                bytes.Write(value.Number == 0 ? ValueTag.False : ValueTag.True);
                break;
            case (null, VariableKind.Character):
                bytes.Write(ValueTag.Character, (char)value.Number);
                break;
            case (null, _):
                bytes.WriteInteger(value.Number);
                break;
            case (string text, _):
                bytes.Write(ValueTag.Text);
                bytes.WriteText(text);
                break;
            default:
                bytes.Write((byte[])value.Captured);
                break;
        }
    }
}

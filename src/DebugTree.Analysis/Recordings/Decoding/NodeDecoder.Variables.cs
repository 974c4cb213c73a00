using DebugTree.Recording;
using DebugTree.Run;

namespace DebugTree.Analysis;

// The text of what was recorded inside a call: fields, locals and statements.
internal sealed partial class NodeDecoder
{
    /// <summary>Whether a leaf has the locals at a throw, or may say what was null.</summary>
    public static bool IsAboutThrow(in ChunkReader leaf) => leaf.Kind switch
    {
        RecordKind.Variables => leaf.Number == (long)VariableGroup.Locals,
        RecordKind.Leaf => leaf.PayloadBytes is [(byte)NodeFields.Label, ..],
        _ => false,
    };

    private TreeNode Amended(TreeNode node, in ChunkReader amendment, Chunk chunk)
    {
        if (amendment.Kind != RecordKind.Values)
            return NodeFieldsReader.Apply(node, amendment.Payload);

        var group = (VariableGroup)amendment.Number;
        _text.Length = 0;
        AppendVariables(group, amendment.Payload, chunk);
        var text = _text.Written.ToString();
        return group == VariableGroup.Assigned
            ? node with { Label = node.Label + text }
            : node with { Properties = [.. node.Properties, new(ProbeLabels.LocalsProperty, text)] };
    }

    private uint AppendProbed(in ChunkReader leaf, Chunk chunk, long turns)
    {
        if (leaf.Kind == RecordKind.Variables)
            return AppendVariables((VariableGroup)leaf.Number, leaf.Payload, chunk);

        var isStatement = leaf.Kind == RecordKind.Statement;
        _text.Append(isStatement ? chunk.Process.NameOf(leaf.Number).Text : ProbeLabels.TurnsLeftOut(turns));
        return AppendVariables(VariableGroup.Assigned, leaf.Payload, chunk);
    }

    private uint AppendVariables(VariableGroup group, ByteReader payload, Chunk chunk)
    {
        var digest = 0U;
        for (var i = 0; !payload.IsAtEnd; i++)
        {
            var name = group.IsEarlierValue(i) ? "" : chunk.Process.NameOf(payload.ReadVarint()).Text;
            _text.Append(group.Before(i, name));
            digest = (digest * 31) + AppendValue(ref payload, chunk.Number, chunk.Process);
        }

        _text.Append(group.Closing());
        return digest;
    }
}

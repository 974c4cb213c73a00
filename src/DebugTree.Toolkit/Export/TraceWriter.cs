using DebugTree.Values;
using static System.FormattableString;

namespace DebugTree.Toolkit;

/// <summary>Chrome trace events: a slice for a node that lasts, and an instant for any other.</summary>
internal static class TraceWriter
{
    public static void Write(Sheet sheet)
    {
        var tree = sheet.Tree;
        var timeline = new Timeline(tree);
        if (!timeline.IsTimed)
            GiveEachNodeOneMicrosecond(tree, timeline);

        var tracks = TraceTracks.Assign(tree, timeline);
        var writer = sheet.Writer;
        writer.Write("{\"traceEvents\":[\n{\"ph\":\"M\",\"pid\":1,\"name\":\"process_name\",\"args\":{\"name\":");
        Json.WriteString(writer, sheet.Title);
        writer.Write("}}");
        for (var i = 0; i < tree.Count; i++)
            WriteEvent(writer, tree.Nodes[i], timeline.Starts[i], timeline.Lengths[i], tracks[i]);
        writer.Write("\n]}\n");
    }

    private static void GiveEachNodeOneMicrosecond(FlatTree tree, Timeline timeline)
    {
        for (var i = 0; i < tree.Count; i++)
        {
            timeline.Starts[i] = i;
            timeline.Lengths[i] = tree.Ends[i] - i;
        }
    }

    private static void WriteEvent(TextWriter writer, TreeNode node, double start, double? length, int track)
    {
        var phase = length is null ? "\"i\",\"s\":\"t\"" : Invariant($"\"X\",\"dur\":{length:0.#}");
        writer.Write(Invariant($",\n{{\"ph\":{phase},\"pid\":1,\"tid\":{track + 1},\"ts\":{start:0.#},\"name\":"));
        Json.WriteString(writer, NodeText.OneLine(NodeText.Heading(node)));
        writer.Write(node.IsFailed ? ",\"cat\":\"failed\"" : ",\"cat\":\"node\"");
        WriteArguments(writer, node);
        writer.Write('}');
    }

    private static void WriteArguments(TextWriter writer, TreeNode node)
    {
        IEnumerable<KeyValuePair<string, object?>> arguments = node.Properties;
        if (node.Exception is not null)
            arguments = arguments.Append(new("exception", node.Exception));

        writer.Write(",\"args\":{");
        var separator = "";
        foreach (var argument in arguments)
        {
            writer.Write(separator);
            Json.WriteString(writer, argument.Key);
            writer.Write(':');
            Json.WriteString(writer, ValueText.Of(argument.Value));
            separator = ",";
        }

        writer.Write('}');
    }
}

using DebugTree.Values;
using static System.FormattableString;

namespace DebugTree.Toolkit;

/// <summary>Chrome trace events: a slice for a node that lasts, and an instant for any other.</summary>
internal static class TraceWriter
{
    public static void Write(ExportContext export)
    {
        var tree = export.Tree;
        var timeline = new Timeline(tree);
        if (!timeline.IsTimed)
            GiveEachNodeOneMicrosecond(tree, timeline);

        var tracks = TraceTracks.Assign(tree, timeline);
        export.Writer.Write("{\"traceEvents\":[\n{\"ph\":\"M\",\"pid\":1,\"name\":\"process_name\",");
        export.Writer.Write($"\"args\":{{\"name\":{Json.Quote(export.Title)}}}}}");
        for (var i = 0; i < tree.Count; i++)
            WriteEvent(export.Writer, tree.Nodes[i], timeline.Starts[i], timeline.Lengths[i], tracks[i]);
        export.Raw("\n]}");
    }

    private static void GiveEachNodeOneMicrosecond(FlatTree tree, Timeline timeline)
    {
        for (var i = 0; i < tree.Count; i++)
        {
            timeline.Starts[i] = i;
            timeline.Lengths[i] = tree.Ends[i] - i;
        }
    }

    // Perfetto multiplies a start and a duration by 1000, and truncates each. Where that would lose a nanosecond, a
    // child could outlast its parent and be dropped, so the next larger double is written.
    private static string Microseconds(double time)
    {
        var rounded = Math.Round(time, 1);
        var losesNanosecond = rounded * 1000 < Math.Round(rounded * 10) * 100;
        if (!losesNanosecond)
            return Invariant($"{rounded:0.#}");

        var next = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(rounded) + 1);
        return Invariant($"{next:G17}");
    }

    private static void WriteEvent(TextWriter writer, TreeNode node, double start, double? length, int track)
    {
        var phase = length is null ? "\"i\",\"s\":\"t\"" : $"\"X\",\"dur\":{Microseconds(length.Value)}";
        var name = Json.Quote(NodeText.OneLine(NodeText.Heading(node)));
        var category = node.IsFailed ? "failed" : "node";
        var values = node.Exception is null ? node.Properties : [.. node.Properties, new("exception", node.Exception)];
        var arguments = values.Select(static pair => $"{Json.Quote(pair.Key)}:{Json.Quote(ValueText.Of(pair.Value))}");
        writer.Write(Invariant($",\n{{\"ph\":{phase},\"pid\":1,\"tid\":{track + 1},\"ts\":{Microseconds(start)},"));
        writer.Write($"\"name\":{name},\"cat\":\"{category}\",\"args\":{{{string.Join(",", arguments)}}}}}");
    }
}

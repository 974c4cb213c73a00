using DebugTree.Values;

namespace DebugTree.Toolkit;

/// <summary>Chrome trace events. Slices on one track must nest, so a branch that overlaps another gets a track of its own.</summary>
internal static class TraceWriter
{
    public static void Write(Sheet sheet)
    {
        var (tree, writer) = (sheet.Tree, sheet.Writer);
        var timeline = new Timeline(tree);
        for (var i = 0; i < tree.Count && !timeline.IsTimed; i++)
            (timeline.Starts[i], timeline.Lengths[i]) = (i, tree.Ends[i] - i);

        var tracks = Tracks(tree, timeline);
        writer.Write("{\"traceEvents\":[\n{\"ph\":\"M\",\"pid\":1,\"name\":\"process_name\",\"args\":{\"name\":");
        Json.WriteString(writer, sheet.Title);
        writer.Write("}}");
        for (var i = 0; i < tree.Count; i++)
        {
            var node = tree.Nodes[i];
            var kind = timeline.Lengths[i] is { } length ? FormattableString.Invariant($"\"X\",\"dur\":{length:0.#}") : "\"i\",\"s\":\"t\"";
            writer.Write(FormattableString.Invariant($",\n{{\"ph\":{kind},\"pid\":1,\"tid\":{tracks[i] + 1},\"ts\":{timeline.Starts[i]:0.#},\"name\":"));
            Json.WriteString(writer, NodeText.OneLine(NodeText.Heading(node)));
            writer.Write(node.IsFailed ? ",\"cat\":\"failed\",\"args\":{" : ",\"cat\":\"node\",\"args\":{");

            var arguments = node.Properties.Concat(node.Exception is null ? [] : [new("exception", node.Exception)]);
            foreach (var (argument, isFirst) in arguments.Select(static (argument, n) => (argument, n == 0)))
            {
                writer.Write(isFirst ? "" : ",");
                Json.WriteString(writer, argument.Key);
                writer.Write(':');
                Json.WriteString(writer, ValueText.Of(argument.Value));
            }

            writer.Write("}}");
        }

        writer.Write("\n]}\n");
    }

    private static int[] Tracks(FlatTree tree, Timeline timeline)
    {
        double End(int i) => Math.Round(timeline.Starts[i] + (timeline.Lengths[i] ?? 0), 1);

        // The nearest ancestor that is a slice.
        var owners = new int[tree.Count];
        for (var i = 0; i < tree.Count; i++)
            owners[i] = tree.Parents[i] is var parent && (parent < 0 || timeline.Lengths[parent] is not null) ? parent : owners[parent];

        // When each slice's last child on its own track ends, and when each track falls free.
        var (tracks, busyUntil, free) = (new int[tree.Count], new double[tree.Count], new SortedSet<(double From, int Track)>());
        foreach (var i in Enumerable.Range(0, tree.Count).Where(i => timeline.Lengths[i] is not null).OrderBy(i => timeline.Starts[i]))
        {
            var (owner, start) = (owners[i], timeline.Starts[i]);
            busyUntil[i] = start;
            if (owner >= 0 && start >= Math.Max(timeline.Starts[owner], busyUntil[owner]) && End(i) <= End(owner))
            {
                (tracks[i], busyUntil[owner]) = (tracks[owner], End(i));
                continue;
            }

            tracks[i] = free.Count > 0 && free.Min is var first && first.From <= start && free.Remove(first) ? first.Track : free.Count;
            free.Add((End(i), tracks[i]));
        }

        for (var i = 0; i < tree.Count; i++)
            tracks[i] = timeline.Lengths[i] is null && owners[i] >= 0 ? tracks[owners[i]] : tracks[i];
        return tracks;
    }
}

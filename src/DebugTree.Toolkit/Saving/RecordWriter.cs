using System.Globalization;
using DebugTree.Model;

namespace DebugTree.Toolkit;

/// <summary>Writes one node as one JSON object, leaving out what it lacks.</summary>
internal readonly struct RecordWriter(TextWriter writer)
{
    public void Write(FlatTree tree, int index, bool withCall = true)
    {
        var node = tree.Nodes[index];
        var depth = tree.Depths[index];
        Write(withCall ? node : node with { Call = null }, depth, size: depth == 0 ? tree.Ends[index] - index : null);
    }

    /// <param name="size">For a top-level node, how many nodes its tree has.</param>
    public void Write(TreeNode node, int depth, long? size)
    {
        writer.Write("{\"depth\":");
        writer.Write(depth.ToString(CultureInfo.InvariantCulture));
        Text("label", node.Label);
        Number("size", size);
        Text("kind", node.DataKind == DataKind.None ? null : node.DataKind.ToString());
        Text("key", node.Key);
        Text("text", node.Value);
        Text("meta", node.Meta);
        Text("edge", node.EdgeLabel);
        Text("result", node.Result);
        Text("level", node.Level?.ToString());
        Text("time", node.Timestamp?.ToString("O", CultureInfo.InvariantCulture));
        Number("durationMs", (decimal?)node.Duration?.Ticks / TimeSpan.TicksPerMillisecond);
        Number("elapsedMs", (decimal?)node.Elapsed?.Ticks / TimeSpan.TicksPerMillisecond);
        Number("thread", node.ThreadId);
        Text("trace", node.TraceId);
        Text("file", node.Source?.File);
        Number("line", node.Source?.Line);
        Number("callerLine", node.CallerLine == 0 ? null : node.CallerLine);
        Number("returnLine", node.ReturnLine == 0 ? null : node.ReturnLine);
        Text("marks", node.Marks == NodeMarks.None ? null : node.Marks.ToString());
        Number("dropped", node.DroppedCount == 0 ? null : node.DroppedCount);
        Flag("failed", node.IsFailed);
        Flag("open", node.IsOpen);
        Flag("continued", node.IsContinued);
        Flag("placeholder", node.IsPlaceholder);
        if (node.Call is { } call)
            Call(call);
        if (node.Exception is { } exception)
        {
            Member("exception", $"{{\"type\":{Json.Quote(exception.TypeName ?? "")}");
            Text("message", exception.Message);
            Text("trace", exception.Trace);
            writer.Write('}');
        }

        for (var i = 0; i < node.Properties.Count; i++)
        {
            writer.Write(i == 0 ? ",\"properties\":[" : ",");
            Property(node.Properties[i].Key, node.Properties[i].Value);
        }

        writer.Write(node.Properties.Count > 0 ? "]}" : "}");
    }

    private void Call(CallInfo call)
    {
        Number("id", call.Id);
        Text("method", call.Method);
        for (var i = 0; i < call.Values.Count; i++)
        {
            writer.Write(i == 0 ? ",\"values\":[" : ",");
            Property(call.Values[i].Key, call.Values[i].Value);
        }

        if (call.Values.Count > 0)
            writer.Write(']');
        Number("valuesDigest", call.ValuesDigest == 0 ? null : call.ValuesDigest);
        Number("resultDigest", call.ResultDigest == 0 ? null : call.ResultDigest);
    }

    private void Property(string? name, object? value)
    {
        writer.Write("{\"name\":");
        Json.WriteString(writer, name ?? "");
        if (value is int number)
        {
            Number("value", number);
        }
        else if (value is bool flag)
        {
            Member("value", flag ? "true" : "false");
        }
        else if (value is not null)
        {
            var (type, text) = PropertyTypes.Save(value);
            Text("type", type);
            Text("value", text);
        }

        writer.Write('}');
    }

    private void Text(string name, string? text)
    {
        if (text is null)
            return;

        Member(name, json: "");
        Json.WriteString(writer, text);
    }

    private void Number(string name, decimal? number) => Member(name, number?.ToString(CultureInfo.InvariantCulture));

    private void Flag(string name, bool isSet) => Member(name, isSet ? "true" : null);

    private void Member(string name, string? json)
    {
        if (json is null)
            return;

        writer.Write(",\"");
        writer.Write(name);
        writer.Write("\":");
        writer.Write(json);
    }
}

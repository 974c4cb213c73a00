using System.Globalization;

namespace DebugTree.Toolkit;

/// <summary>Writes one node as one JSON object, leaving out what it lacks.</summary>
internal readonly struct RecordWriter(TextWriter writer)
{
    public void Write(FlatTree tree, int index)
    {
        var node = tree.Nodes[index];
        writer.Write("{\"depth\":");
        writer.Write(tree.Depths[index].ToString(CultureInfo.InvariantCulture));
        Text("label", node.Label);
        Number("size", tree.Depths[index] == 0 ? tree.Ends[index] - index : null);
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
        Text("marks", node.Marks == NodeMarks.None ? null : node.Marks.ToString());
        Number("dropped", node.DroppedCount == 0 ? null : node.DroppedCount);
        Flag("failed", node.IsFailed);
        Flag("open", node.IsOpen);
        Flag("continued", node.IsContinued);
        Flag("placeholder", node.IsPlaceholder);
        if (node.Exception is { } exception)
        {
            writer.Write(",\"exception\":{\"type\":");
            Json.WriteString(writer, exception.TypeName ?? "");
            Text("message", exception.Message);
            Text("trace", exception.Trace);
            writer.Write('}');
        }

        Properties(node.Properties);
        writer.Write('}');
    }

    private void Properties(IReadOnlyList<KeyValuePair<string, object?>> properties)
    {
        if (properties.Count == 0)
            return;

        for (var i = 0; i < properties.Count; i++)
        {
            writer.Write(i == 0 ? ",\"properties\":[" : ",");
            Property(properties[i]);
        }

        writer.Write(']');
    }

    private void Property(KeyValuePair<string, object?> property)
    {
        writer.Write("{\"name\":");
        Json.WriteString(writer, property.Key ?? "");
        if (property.Value is int number)
        {
            Number("value", number);
        }
        else if (property.Value is bool flag)
        {
            writer.Write(flag ? ",\"value\":true" : ",\"value\":false");
        }
        else if (property.Value is string plain)
        {
            Text("value", plain);
        }
        else if (property.Value is { } value)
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

        Name(name);
        Json.WriteString(writer, text);
    }

    private void Number(string name, decimal? number)
    {
        if (number is not { } given)
            return;

        Name(name);
        writer.Write(given.ToString(CultureInfo.InvariantCulture));
    }

    private void Flag(string name, bool isSet)
    {
        if (!isSet)
            return;

        Name(name);
        writer.Write("true");
    }

    private void Name(string name)
    {
        writer.Write(",\"");
        writer.Write(name);
        writer.Write("\":");
    }
}

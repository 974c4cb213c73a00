using System.Globalization;
using System.Text.Json;
using DebugTree.Model;

namespace DebugTree.Toolkit;

/// <summary>Reads what <see cref="RecordWriter"/> wrote. A bad value throws <see cref="FormatException"/>.</summary>
internal readonly struct RecordReader(JsonElement record)
{
    public int Depth() => Integer("depth") ?? throw new FormatException("A node needs a \"depth\".");

    /// <summary>How many nodes a top-level tree has.</summary>
    public long Size() => Count("size");

    // A level or a mark that a later release adds is passed over, like an unknown member.
    public TreeNode Node() => new(Text("label"))
    {
        DataKind = Named<DataKind>("kind") ?? DataKind.None,
        Key = Text("key"),
        Value = Text("text"),
        Meta = Text("meta"),
        EdgeLabel = Text("edge"),
        Result = Text("result"),
        Level = Named<TreeLevel>("level"),
        Timestamp = Read("time", ToTimestamp),
        Duration = Read("durationMs", ToDuration),
        Elapsed = Read("elapsedMs", ToDuration),
        ThreadId = Integer("thread"),
        TraceId = Text("trace"),
        Source = Text("file") is { } file ? new SourceLocation(file, Integer("line") ?? 0) : null,
        CallerLine = Integer("callerLine") ?? 0,
        ReturnLine = Integer("returnLine") ?? 0,
        Marks = Marks(),
        DroppedCount = Count("dropped"),
        IsFailed = Flag("failed"),
        IsOpen = Flag("open"),
        IsContinued = Flag("continued"),
        IsPlaceholder = Flag("placeholder"),
        Call = Call(),
        Exception = Read("exception", ToException),
        Properties = Read("properties", static list => list.EnumerateArray().Select(ToProperty).ToArray()) ?? [],
    };

    private static DateTimeOffset? ToTimestamp(JsonElement time) =>
        DateTimeOffset.Parse(time.Text(), CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal);

    private static TimeSpan? ToDuration(JsonElement milliseconds) =>
        TimeSpan.FromTicks((long)(milliseconds.GetDecimal() * TimeSpan.TicksPerMillisecond));

    private static ExceptionInfo ToException(JsonElement json)
    {
        var parts = new RecordReader(json);
        return new ExceptionInfo(parts.Text("type") ?? "", parts.Text("message") ?? "", parts.Text("trace") ?? "");
    }

    private static KeyValuePair<string, object?> ToProperty(JsonElement json)
    {
        var parts = new RecordReader(json);
        var name = parts.Text("name") ?? "";
        if (parts.Text("type") is { } type)
            return new(name, PropertyTypes.Open(type, parts.Text("value") ?? ""));
        return new(name, json.Member("value")?.ToValue());
    }

    // YAML needs no quotes around a value, which may then look like a number or a flag.
    private static KeyValuePair<string, string> ToArgument(JsonElement json) =>
        new(json.Member("name")?.Display() ?? "", json.Member("value")?.Display() ?? "null");

    private static bool IsAboutValue(Exception error) => error
        is InvalidOperationException or FormatException or OverflowException
        or ArgumentException or InvalidCastException;

    // Earlier releases ignored these members, so a value of another type is passed over and is no error.
    private CallInfo? Call()
    {
        if (record.Member("method") is not { ValueKind: JsonValueKind.String } method)
            return null;

        return new CallInfo(WholeNumberOrZero("id"), method.Text())
        {
            Values = [.. record.Items("values").Select(ToArgument)],
            ValuesDigest = unchecked((uint)WholeNumberOrZero("valuesDigest")),
            ResultDigest = unchecked((uint)WholeNumberOrZero("resultDigest")),
        };
    }

    private long WholeNumberOrZero(string name) =>
        record.Member(name) is { ValueKind: JsonValueKind.Number } json && json.TryGetInt64(out var value) ? value : 0;

    private NodeMarks Marks() => (Text("marks")?.Split(',') ?? [])
        .Aggregate(NodeMarks.None, static (all, name) => Enum.TryParse(name, out NodeMarks mark) ? all | mark : all);

    private string? Text(string name) => Read(name, JsonElements.Text);

    private bool Flag(string name) => Read(name, static member => member.GetBoolean());

    private int? Integer(string name) => Read<int?>(name, static member => member.GetInt32());

    private long Count(string name) => Read(name, static member => member.GetInt64());

    private T? Named<T>(string name)
        where T : struct, Enum => Enum.TryParse<T>(Text(name), out var value) ? value : null;

    private T? Read<T>(string name, Func<JsonElement, T> convert)
    {
        try
        {
            return record.Member(name) is { } member ? convert(member) : default;
        }
        catch (Exception error) when (IsAboutValue(error))
        {
            throw new FormatException($"\"{name}\" has a value that it cannot have.", error);
        }
    }
}

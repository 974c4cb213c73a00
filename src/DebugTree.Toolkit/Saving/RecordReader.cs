using System.Globalization;
using System.Text.Json;

namespace DebugTree.Toolkit;

/// <summary>Reads the saved format, line by line.</summary>
internal sealed class RecordReader(TextReader input, Action<string>? warn)
{
    private readonly LineReader _lines = new(input);
    private readonly Outline _outline = new();
    private bool _hasHeader;

    // How many nodes of the current top-level tree are still to come.
    private long _owed;

    public IReadOnlyList<TreeNode> Read()
    {
        // A broken line is a crash's doing if the file ends there, or if the next run's header follows.
        TreeReadException? broken = null;
        while (_lines.Next() is { } line)
        {
            if (string.IsNullOrWhiteSpace(line.Trim('\0')))
                continue;

            try
            {
                using var document = JsonDocument.Parse(line.TrimStart('\ufeff'));
                Accept(document.RootElement, ref broken);
            }
            catch (JsonException error)
            {
                broken = broken is null && _hasHeader ? new TreeReadException(Json.Cause(error), _lines.Number, error) : throw broken ?? NotOurs();
            }
        }

        if (!_hasHeader)
            throw NotOurs();
        WarnIfCut(broken);
        return _outline.Finish();
    }

    private static T? Read<T>(JsonElement record, string name, Func<JsonElement, T> read)
    {
        try
        {
            return record.Member(name) is { } member ? read(member) : default;
        }
        catch (Exception error) when (error is InvalidOperationException or FormatException or OverflowException or ArgumentException or InvalidCastException)
        {
            throw new FormatException($"\"{name}\" has a value that it cannot have.", error);
        }
    }

    private static string? Text(JsonElement record, string name) => Read(record, name, Json.Text);

    private static bool Flag(JsonElement record, string name) => Read(record, name, static member => member.GetBoolean());

    private static TimeSpan? Time(JsonElement record, string name) =>
        Read<TimeSpan?>(record, name, static member => TimeSpan.FromTicks((long)(member.GetDecimal() * TimeSpan.TicksPerMillisecond)));

    private static KeyValuePair<string, object?> Property(JsonElement property) =>
        new(Text(property, "name") ?? "", Text(property, "type") is { } type ? PropertyTypes.Open(type, Text(property, "value") ?? "") : property.Member("value")?.ToValue());

    // A level or a mark that a later release adds is passed over, like an unknown member.
    private static TreeNode Node(JsonElement record) => new(Text(record, "label"))
    {
        DataKind = Enum.TryParse<DataKind>(Text(record, "kind"), out var kind) ? kind : DataKind.None,
        Key = Text(record, "key"),
        Value = Text(record, "text"),
        Meta = Text(record, "meta"),
        EdgeLabel = Text(record, "edge"),
        Result = Text(record, "result"),
        Level = Enum.TryParse<TreeLevel>(Text(record, "level"), out var level) ? level : null,
        Timestamp = Read<DateTimeOffset?>(record, "time", static member => DateTimeOffset.Parse(member.Text(), CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal)),
        Duration = Time(record, "durationMs"),
        Elapsed = Time(record, "elapsedMs"),
        ThreadId = Read<int?>(record, "thread", static member => member.GetInt32()),
        TraceId = Text(record, "trace"),
        Source = Text(record, "file") is { } file ? new SourceLocation(file, Read(record, "line", static member => member.GetInt32())) : null,
        Marks = Text(record, "marks")?.Split(',').Aggregate(NodeMarks.None, static (marks, name) => Enum.TryParse<NodeMarks>(name, out var mark) ? marks | mark : marks) ?? NodeMarks.None,
        DroppedCount = Read(record, "dropped", static member => member.GetInt64()),
        IsFailed = Flag(record, "failed"),
        IsOpen = Flag(record, "open"),
        IsContinued = Flag(record, "continued"),
        IsPlaceholder = Flag(record, "placeholder"),
        Exception = Read(record, "exception", static member => new ExceptionInfo(Text(member, "type") ?? "", Text(member, "message") ?? "", Text(member, "trace") ?? "")),
        Properties = Read(record, "properties", static member => member.EnumerateArray().Select(Property).ToArray()) ?? [],
    };

    private void Accept(JsonElement record, ref TreeReadException? broken)
    {
        if (record.Member("format") is { ValueKind: JsonValueKind.String } marker && marker.ValueEquals(TreeFile.Marker))
        {
            CheckVersion(record);
            WarnIfCut(broken);
            (_hasHeader, broken) = (true, null);
            _outline.CloseTo(0);
            return;
        }

        if (broken is not null || !_hasHeader)
            throw broken ?? NotOurs();

        try
        {
            var depth = Read<int?>(record, "depth", static member => member.GetInt32()) ?? throw new FormatException("A node needs a \"depth\".");
            if (depth < 0 || depth > _outline.Depth)
                throw new FormatException($"The depth is {depth}, but can be from 0 to {_outline.Depth} here.");
            if (depth == 0)
            {
                WarnIfCut(null);
                _owed = Read(record, "size", static member => member.GetInt64());
            }

            _owed--;
            _outline.Add(depth, Node(record));
        }
        catch (FormatException error)
        {
            throw new TreeReadException(error.Message, _lines.Number, error);
        }
    }

    private void CheckVersion(JsonElement header)
    {
        if (header.Member("version") is not { ValueKind: JsonValueKind.Number } number || !number.TryGetInt32(out var version) || version < 1)
            throw new TreeReadException("The header has no valid \"version\".", _lines.Number);
        if (version > TreeFile.Version)
            throw new TreeReadException($"The file has format version {version}, and this DebugTree reads up to version {TreeFile.Version}. Use a newer one.", _lines.Number);
    }

    private void WarnIfCut(TreeReadException? broken)
    {
        if (broken is not null)
            warn?.Invoke($"Line {broken.Line} is cut off. What came before it was read.");
        else if (_owed > 0)
            warn?.Invoke($"A tree is cut off by line {_lines.Number}: {_owed} of its nodes are missing.");
        _owed = 0;
    }

    private TreeReadException NotOurs() => new("This is no saved tree: it does not start with the header {\"format\":\"debugtree\",…}.", Math.Max(1, _lines.Number));
}

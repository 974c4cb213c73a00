using System.Globalization;
using System.Text.Json;
using DebugTree.Values;

namespace DebugTree.Logs;

/// <summary>Collects what a dialect reads of one event, and then builds its entry.</summary>
internal sealed class LogEntryBuilder(LogEntry entry)
{
    /// <summary>The properties of Serilog's request logging, which come in any order.</summary>
    public (string? Category, string? Method, string? Status, string? Elapsed) RequestLogging;

    private const string RequestLoggingCategory = "Serilog.AspNetCore.RequestLoggingMiddleware";

    private List<KeyValuePair<string, object?>>? _properties;
    private int _requestIdRank = int.MaxValue;

    public LogEntry Entry => entry;

    public TreeLevel? Level { get; set; }

    public string Message { get; set; } = "";

    public DateTimeOffset? Time { get; set; }

    /// <summary>Set if the event is a span, which ends at <see cref="Time"/>.</summary>
    public DateTimeOffset? SpanStart { get; set; }

    /// <summary>Set by a dialect that makes a span's node itself.</summary>
    public TreeNode? Span { get; set; }

    public ExceptionInfo? Exception { get; set; }

    /// <summary>Whether properties are used at all. If not, a dialect can skip the cost of reading them.</summary>
    public bool WantsProperties => Settings.WithProperties || WantsGroupValue;

    public bool WantsGroupValue => Settings.GroupBy is not null;

    private LogSettings Settings => entry.Producer.Settings;

    /// <summary>A listing has no properties, so nobody would notice a secret among those of a shared file.</summary>
    public static KeyValuePair<string, object?> Masked(KeyValuePair<string, object?> property) =>
        new(property.Key, ValueText.OfProperty(property.Key, property.Value));

    public void SetLevel(string? name)
    {
        Level = LogLevels.Of(name.AsSpan().Trim());
        if (Level is null && !string.IsNullOrWhiteSpace(name))
            entry.UnknownLevel = name.Trim();
    }

    public void SetTime(in ParsedTimestamp timestamp)
    {
        Time = entry.Producer.Clock.Read(timestamp);
        if (timestamp.Date is { } date && entry.Producer.Clock.IsGuessing)
            entry.Guess = new GuessedDate(entry.Producer.Clock, date);
    }

    /// <summary>Takes a time in whatever format the application chose.</summary>
    public void SetTime(JsonElement value)
    {
        Time = value.AsIsoTime();
        if (Time is not null || value.ValueKind == JsonValueKind.Null)
            return;

        var text = value.Display().Trim('[', ']', ' ');
        var cursor = new Cursor(text);
        if (TimestampReader.TryRead(ref cursor, out var timestamp))
            SetTime(timestamp);
        else if (decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number))
            Time = UnixTime.FromAnyUnit(number);

        if (Time is null && text.Length > 0)
            Settings.Warn?.Invoke("Some times are in a format that is not known, and are left out.");
    }

    public void AddProperty(string name, object? value)
    {
        OfferGroupValue(name, value);
        if (!Settings.WithProperties)
            return;

        _properties ??= [];
        _properties.Add(Masked(new(name, value)));
    }

    /// <summary>Adds a JSON member as a property, and reads it if it is a known id or scope.</summary>
    public void AddProperty(JsonProperty member)
    {
        KnownProperties.Read(member, this);
        if (WantsProperties)
            AddProperty(member.Name, member.Value.ToValue());
    }

    public void AddProperties(JsonElement json)
    {
        if (json.ValueKind != JsonValueKind.Object)
            return;

        foreach (var member in json.EnumerateObject())
            AddProperty(member);
    }

    public void AddCategory(ReadOnlySpan<char> category)
    {
        if (WantsProperties && !category.IsEmpty)
            AddProperty("Category", category.ToString());
    }

    /// <summary>Sets the group value if this is the <c>--group-by</c> property, without adding a property.</summary>
    public void OfferGroupValue(string name, object? value)
    {
        if (value is null or "")
            return;
        if (string.Equals(name, Settings.GroupBy, StringComparison.OrdinalIgnoreCase))
            entry.GroupValue ??= Convert.ToString(value, CultureInfo.InvariantCulture);
    }

    /// <summary>Sets the request's id, unless one with a lower rank is set already.</summary>
    public void OfferRequestId(string? id, int rank)
    {
        if (id is null || rank >= _requestIdRank)
            return;

        entry.RequestId = id;
        _requestIdRank = rank;
    }

    public LogEntry Build(in LogLine line)
    {
        OfferGroupValue("TraceId", entry.TraceId);
        OfferGroupValue("RequestId", entry.RequestId);
        OfferGroupValue("RequestPath", entry.RequestPath);

        // A RequestId that the user groups by, with no path beside it, is the application's own and names no request.
        if (entry.RequestId == entry.GroupValue && entry.RequestPath is null)
            entry.RequestId = null;

        entry.Node = Span ?? ToNode(line);
        entry.IsSpan = Span is not null || SpanStart is not null;
        entry.Report = RequestMessages.Read(Message) ?? ReportFromProperties();
        entry.EndsRequest = entry.Report is { IsEnd: true } || Message.AsSpan().StartsWith("Request finished ");
        entry.MayHaveOwnRequestId = MayHaveOwnRequestId();
        entry.HasCollectorsTime = Span is null && Time is null && line.CollectedAt is not null;
        return entry;
    }

    // Serilog's request logging has these properties whatever its message template is.
    private RequestReport? ReportFromProperties()
    {
        var (category, method, status, elapsed) = RequestLogging;
        var isComplete = category == RequestLoggingCategory && method is not null && elapsed is not null;
        return isComplete ? RequestMessages.Report(RequestReport.Kinds.Responded, method, status, elapsed) : null;
    }

    // Kestrel's request ids start with their connection's id. Without one, an id that is in the message is suspect.
    private bool MayHaveOwnRequestId()
    {
        if (entry is not { RequestId: { } id, RequestPath: not null })
            return false;
        return entry.ConnectionId is null ? Message.Contains(id) : !id.AsSpan().StartsWith(entry.ConnectionId);
    }

    private TreeNode ToNode(in LogLine line)
    {
        var level = entry.UnknownLevel is null ? Level ?? line.JournalLevel : null;
        var isSpan = SpanStart is not null;
        var tag = isSpan ? null : LogLevels.Tag(level);
        if (entry.UnknownLevel is { } word)
        {
            tag = $"[{word}] ";
            _properties = [.. _properties ?? [], new(LogLevels.UnknownLevelProperty, word)];
        }

        var label = tag + Message;
        return new TreeNode(label)
        {
            Level = isSpan ? null : level,
            Marks = isSpan || level is null ? GroupNodes.MarksFor(label) : NodeMarks.None,
            IsFailed = level >= TreeLevel.Error,
            Timestamp = SpanStart ?? Time ?? line.CollectedAt,
            Duration = Time >= SpanStart ? Time - SpanStart : null,
            Exception = Exception,
            Properties = _properties!,
        };
    }
}

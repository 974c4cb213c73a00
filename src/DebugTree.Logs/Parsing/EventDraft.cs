using System.Globalization;
using System.Text.Json;

namespace DebugTree.Logs;

/// <summary>What a dialect has read of one event, from which its entry is made.</summary>
internal sealed class EventDraft(Dialect dialect, LogAuthor author)
{
    private List<KeyValuePair<string, object?>>? _properties;
    private string? _groupValue;
    private GuessedDate? _guess;

    public TreeLevel? Level { get; set; }

    public string Message { get; set; } = "";

    public DateTimeOffset? Time { get; set; }

    /// <summary>Set if the event is a span, which ends at <see cref="Time"/>.</summary>
    public DateTimeOffset? SpanStart { get; set; }

    /// <summary>Set by a dialect that makes a span's node itself.</summary>
    public TreeNode? Span { get; set; }

    public ExceptionInfo? Exception { get; set; }

    public EventPlace Place { get; } = new();

    public Certainty Certainty { get; set; } = Certainty.Layout;

    /// <summary>Whether its dialect writes a trace's entries in batches, so that some come long after its end.</summary>
    public bool IsBatched { get; init; }

    /// <summary>Whether <see cref="AddProperty(string, object?)"/> does anything, so that making its arguments pays.</summary>
    public bool WantsProperties => author.Settings.WithProperties || WantsGroupValue;

    public bool WantsGroupValue => author.Settings.GroupBy is not null;

    public void SetLevel(string? name)
    {
        Level = LogLevels.Of(name.AsSpan().Trim());
        if (Level is null && !string.IsNullOrEmpty(name))
            author.Settings.Warn?.Invoke("Some events have a level that is not known, and are shown without one.");
    }

    public void SetTime(in Stamp stamp)
    {
        Time = author.Clock.Read(stamp);
        if (stamp.Date is { } date && author.Clock.IsGuessing)
            _guess = new GuessedDate(author.Clock, date);
    }

    /// <summary>Takes a time in whatever format the application chose.</summary>
    public void SetTime(JsonElement value)
    {
        Time = value.AsIsoTime();
        if (Time is not null || value.ValueKind == JsonValueKind.Null)
            return;

        var text = value.Display().Trim('[', ']', ' ');
        var cursor = new Cursor(text);
        if (StampReader.TryRead(ref cursor, out var stamp))
            SetTime(stamp);
        else if (decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number))
            Time = UnixTime.FromAnyUnit(number);

        if (Time is null && text.Length > 0)
            author.Settings.Warn?.Invoke("Some times are in a format that is not known, and are left out.");
    }

    public void AddProperty(string name, object? value)
    {
        OfferGroupValue(name, value);
        if (!author.Settings.WithProperties)
            return;

        _properties ??= [];
        _properties.Add(new(name, value));
    }

    /// <summary>Takes a member that is one of the event's properties, and may say where the event belongs.</summary>
    public void AddProperty(JsonProperty member)
    {
        Place.Read(member);
        if (WantsProperties)
            AddProperty(member.Name, member.Value.ToValue());
    }

    public void AddCategory(ReadOnlySpan<char> category)
    {
        if (WantsProperties && !category.IsEmpty)
            AddProperty("Category", category.ToString());
    }

    /// <summary>Takes a value that is not among the node's properties, but may be the one to group by.</summary>
    public void OfferGroupValue(string name, object? value)
    {
        if (value is null or "")
            return;
        if (string.Equals(name, author.Settings.GroupBy, StringComparison.OrdinalIgnoreCase))
            _groupValue ??= Convert.ToString(value, CultureInfo.InvariantCulture);
    }

    /// <summary>A draft for lines that come after this event was given out.</summary>
    public EventDraft Continuation()
    {
        var next = new EventDraft(dialect, author)
        {
            Level = Level,
            Time = Time,
            Certainty = Certainty,
            _groupValue = _groupValue,
            _guess = _guess,
        };
        next.Place.CopyFrom(Place);
        return next;
    }

    public LogEntry ToEntry(in LogLine line)
    {
        OfferGroupValue("TraceId", Place.TraceId);
        OfferGroupValue("RequestId", Place.RequestId);
        OfferGroupValue("RequestPath", Place.RequestPath);

        var report = RequestMessages.Read(Message) ?? Place.Response;

        // A RequestId that the user groups by, with no path beside it, is the application's own and names no request.
        var isOnlyGroupValue = Place.RequestId == _groupValue && Place.RequestPath is null;
        return new LogEntry(Span ?? ToNode(line), author, dialect)
        {
            IsSpan = Span is not null || SpanStart is not null,
            TraceId = Place.TraceId,
            SpanId = Place.SpanId,
            ParentSpanId = Place.ParentSpanId,
            RequestId = isOnlyGroupValue ? null : Place.RequestId,
            RequestPath = Place.RequestPath,
            Scopes = Place.Scopes,
            EndsRequest = report is { IsEnd: true } || Message.StartsWith("Request finished ", StringComparison.Ordinal),
            Certainty = Certainty,
            Report = report,
            ConnectionId = Place.ConnectionId,
            MayHaveOwnRequestId = Place.MayHaveOwnRequestId(Message),
            GroupValue = _groupValue,
            Guess = _guess,
            HasCollectorsTime = Span is null && Time is null && line.CollectedAt is not null,
            IsBatched = IsBatched,
        };
    }

    private TreeNode ToNode(in LogLine line)
    {
        var level = Level ?? line.JournalLevel;
        var isSpan = SpanStart is not null;
        var label = isSpan ? Message : LogLevels.Tag(level) + Message;
        return new TreeNode(label)
        {
            Level = isSpan ? null : level,
            Marks = isSpan || level is null ? Headings.MarksFor(label) : NodeMarks.None,
            IsFailed = level >= TreeLevel.Error,
            Timestamp = SpanStart ?? Time ?? line.CollectedAt,
            Duration = Time >= SpanStart ? Time - SpanStart : null,
            Exception = Exception,
            Properties = _properties!,
        };
    }
}

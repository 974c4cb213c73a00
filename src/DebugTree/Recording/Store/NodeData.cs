using System.Diagnostics;
using DebugTree.Adapters;
using DebugTree.Values;

namespace DebugTree.Recording;

/// <summary>What is recorded with a node besides its label. A branch keeps its own, for restating.</summary>
internal sealed class NodeData
{
    private const int MaxSpareProperties = 32;

    [ThreadStatic]
    private static NodeData? _threadCached;

    public Timing Timing;

    private PackedProperty[] _properties = [];
    private int _propertyCount;

    public TreeLevel? Level { get; private set; }

    public ReadOnlySpan<PackedProperty> Properties => _properties.AsSpan(0, _propertyCount);

    public OptionalFields? Fields { get; set; }

    /// <summary>When a branch was opened, if a stream may need its duration; otherwise 0.</summary>
    public long OpenedAt { get; set; }

    /// <inheritdoc cref="BranchSpan.IsRequest"/>
    public bool IsRequest { get; set; }

    public BranchSpan Span => new(OpenedAt, Timing.End, IsRequest);

    public bool IsDiscarded { get; set; }

    /// <summary>The nodes past the depth limit that a live stream has yet to count under a branch.</summary>
    public long UnwrittenCount { get; set; }

    /// <summary>What a live stream will show on a branch's closing line.</summary>
    public OptionalFields? Outcome { get; set; }

    /// <summary>The activity that a branch shows, or that was started for it.</summary>
    public Activity? Activity { get; set; }

    /// <summary>Whether <see cref="Activity"/> was started for the branch, and so ends with it.</summary>
    public bool Publishes { get; set; }

    /// <summary>Whether a shown activity ended while the flow was still inside a child activity.</summary>
    public bool EndedBeforeItsChild { get; set; }

    /// <summary>Set for a branch whose end must be inferred from silence.</summary>
    public InnerBranches? InnerBranches { get; set; }

    /// <summary>Whether a branch was closed only because it fell silent, and may just be waiting.</summary>
    public bool MayContinue { get; set; }

    /// <summary>Whether the branch's end was set before it closes, since it is known only afterwards.</summary>
    public bool KeepsEnd { get; set; }

    /// <summary>Copies what a caller passed. Runs users' code.</summary>
    public static NodeData? From(in NodeDetails details, SecretScope scope = default) =>
        IsEmpty(details) ? null : new NodeData().Fill(details, scope);

    /// <summary>The same for a leaf, whose data is not kept. <see cref="Return"/> must follow.</summary>
    public static NodeData? Borrow(in NodeDetails details, SecretScope scope = default)
    {
        if (IsEmpty(details))
            return null;

        // The slot stays empty meanwhile, in case a value logs while it is copied.
        var data = _threadCached ?? new NodeData();
        _threadCached = null;
        return data.Fill(details, scope);
    }

    public void TakePropertiesOf(NodeData other)
    {
        _properties = other._properties;
        _propertyCount = other._propertyCount;
    }

    public void Return()
    {
        Array.Clear(_properties, 0, _propertyCount);
        _propertyCount = 0;
        Fields = null;
        if (_properties.Length <= MaxSpareProperties)
            _threadCached = this;
    }

    private static bool IsEmpty(in NodeDetails details) =>
        details is { Level: null, Properties: null, Timestamp: null } && !HasFields(details);

    private static bool HasFields(in NodeDetails details) =>
        details is not { Exception: null, ExceptionInfo: null, IsFailed: false, TraceId: null, Marks: NodeMarks.None };

    private NodeData Fill(in NodeDetails details, SecretScope scope)
    {
        Level = details.Level;
        Timing = new Timing { Start = details.Timestamp?.UtcTicks ?? 0 };
        if (details.Properties is { } properties)
            Pack(properties, scope);
        if (HasFields(details))
        {
            Fields = new OptionalFields
            {
                Exception = details.Exception is { } thrown
                    ? ExceptionInfo.From(thrown, scope)
                    : details.ExceptionInfo?.Masked(scope),
                IsFailed = details.IsFailed,
                TraceId = details.TraceId,
                Marks = details.Marks,
            };
        }

        return this;
    }

    /// <summary>Runs users' code: the list's, and the ToString of any value that could change later.</summary>
    private void Pack(IReadOnlyList<KeyValuePair<string, object?>> properties, SecretScope scope)
    {
        try
        {
            var count = properties.Count;
            if (count > _properties.Length)
                _properties = new PackedProperty[count];

            // Counted one by one, so that a list that throws keeps what it gave until then.
            for (var i = 0; i < count; i++)
            {
                var property = properties[i];
                if (property.Key == LogValues.Template)
                    continue;

                _properties[_propertyCount] = new PackedProperty(property, scope);
                _propertyCount++;
            }
        }
        catch (Exception error)
        {
            TreeDiagnostics.Report(error);
        }
    }
}

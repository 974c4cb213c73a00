using System.Diagnostics;

namespace DebugTree.Recording;

/// <summary>All that is recorded with a node besides its label. Most nodes have none. A branch keeps its own, to be restated with it.</summary>
internal sealed class NodeData
{
    public Timing Timing;

    public TreeLevel? Level { get; init; }

    public PackedProperty[]? Properties { get; init; }

    public Extras? Extras { get; set; }

    /// <summary>When a root was opened, if a stream was there that may have to say how long it took; otherwise 0.</summary>
    public long OpenedAt { get; set; }

    /// <summary>What a live stream will show on a branch's closing line.</summary>
    public Extras? Outcome { get; set; }

    /// <summary>The activity that a branch shows, or that was started for it.</summary>
    public Activity? Activity { get; set; }

    /// <summary>Whether <see cref="Activity"/> was started for the branch, and so ends with it.</summary>
    public bool Publishes { get; set; }

    /// <summary>Copies what a caller passed. Runs users' code.</summary>
    public static NodeData? From(in NodeDetails details) =>
        details is { Level: null, Properties: null, Exception: null, Timestamp: null, TraceId: null, Marks: NodeMarks.None }
            ? null
            : new NodeData
            {
                Level = details.Level,
                Properties = Pack(details.Properties),
                Timing = new Timing { Start = details.Timestamp?.UtcTicks ?? 0 },
                Extras = details is { Exception: null, TraceId: null, Marks: NodeMarks.None } ? null : new Extras
                {
                    Exception = details.Exception is { } exception ? ExceptionInfo.From(exception) : null,
                    TraceId = details.TraceId,
                    Marks = details.Marks,
                },
            };

    private static PackedProperty[]? Pack(IReadOnlyList<KeyValuePair<string, object?>>? properties)
    {
        try
        {
            return PackedProperty.Pack(properties);
        }
        catch (Exception error)
        {
            TreeDiagnostics.Report(error);
            return null;
        }
    }
}

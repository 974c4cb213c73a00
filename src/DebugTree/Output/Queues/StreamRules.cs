using DebugTree.Recording;

namespace DebugTree.Output;

/// <summary>The combined options of the streams that share one queue. Each gets at least what it chose.</summary>
internal sealed class StreamRules(StreamOptions[] streams)
{
    public static readonly StreamRules None = new([]);

    private readonly bool _keepsOnlyFailures =
        streams.All(static stream => stream.Keep == Keep.Failed || stream.Keep == Keep.Threw);

    private readonly TimeSpan? _slowLimit =
        streams.Min(static stream => (stream.Keep?.Target as Keep.DurationLimit)?.Limit);

    public bool HasStreams => streams.Length > 0;

    public bool IsLive { get; } = streams.Any(static stream => stream.Mode == StreamMode.Live);

    public bool HasFilter { get; } = streams.All(static stream => stream.Keep is not null);

    public bool BatchesWhenBusy { get; } = streams.All(static stream => stream.BatchWhenBusy == true);

    public TimeSpan MaxWait { get; } = Shortest(streams.Select(static stream => stream.MaxWait));

    public TimeSpan MaxBlock { get; } = Shortest(streams.Select(static stream => stream.MaxBlock));

    public static TimeSpan Shortest(IEnumerable<TimeSpan> limits) =>
        limits.Where(static limit => limit != Timeout.InfiniteTimeSpan).DefaultIfEmpty(Timeout.InfiniteTimeSpan).Min();

    public StreamRules With(StreamOptions stream) => new([.. streams, stream]);

    public StreamRules Without(StreamOptions stream) => new([.. streams.Where(other => other != stream)]);

    /// <summary>Whether the predicates are built-in ones that reject these trees. Runs no user code.</summary>
    public bool Rejects(OutputItem finished) =>
        _keepsOnlyFailures && finished is { Importance: Importance.Passing, MayContinue: false };

    /// <summary>Under <see cref="Keep.SlowerThan"/>, a slow tree is as important as a failed one.</summary>
    public Importance ImportanceOf(OutputItem item) =>
        item.Duration > _slowLimit ? Importance.Failed : item.Importance;

    /// <summary>Runs users' predicates on a finished tree.</summary>
    /// <param name="measured">Its duration, for a tree that was recorded without one.</param>
    /// <param name="countsAsFailed">Whether the predicates are to see it as failed.</param>
    /// <returns>What to write; null if it is not kept.</returns>
    public TreeNode? Kept(TreeNode tree, TimeSpan? measured, bool countsAsFailed = false)
    {
        var timed = tree.Duration is null && measured is not null ? tree with { Duration = measured } : tree;
        if (!Keeps(countsAsFailed ? timed with { IsFailed = true } : timed))
            return null;
        return _slowLimit is null ? tree : timed;
    }

    private bool Keeps(TreeNode root)
    {
        try
        {
            return streams.Any(stream => stream.Keep!(root));
        }
        catch (Exception error)
        {
            TreeDiagnostics.Report(error);
            return true;
        }
    }
}

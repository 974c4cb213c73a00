namespace DebugTree.Output;

/// <summary>What the streams that share one queue ask for, together: each gets at least what it asked for.</summary>
internal sealed class StreamRules(StreamOptions[] streams)
{
    public static readonly StreamRules None = new([]);

    public bool HasStreams => streams.Length > 0;

    public bool IsLive { get; } = streams.Any(static stream => stream.Mode == StreamMode.Live);

    public bool IsChoosy { get; } = streams.All(static stream => stream.Keep is not null);

    public bool BatchesWhenBusy { get; } = streams.All(static stream => stream.BatchWhenBusy);

    public TimeSpan MaxWait { get; } = Shortest(streams.Select(static stream => stream.MaxWait));

    public TimeSpan MaxBlock { get; } = Shortest(streams.Select(static stream => stream.MaxBlock));

    public static TimeSpan Shortest(IEnumerable<TimeSpan> limits) =>
        limits.Where(static limit => limit != Timeout.InfiniteTimeSpan).DefaultIfEmpty(Timeout.InfiniteTimeSpan).Min();

    public StreamRules With(StreamOptions stream) => new([.. streams, stream]);

    public StreamRules Without(StreamOptions stream) => new([.. streams.Where(other => other != stream)]);

    /// <summary>Runs users' predicates.</summary>
    public bool Keeps(TreeNode root)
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

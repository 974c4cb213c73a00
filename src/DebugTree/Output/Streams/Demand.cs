namespace DebugTree.Output;

/// <summary>What the streams that share one channel ask for, together: each gets at least what it asked for.</summary>
internal sealed class Demand(StreamOptions[] streams)
{
    public static readonly Demand Everything = new([new StreamOptions()]);

    public StreamOptions[] Streams => streams;

    public bool IsLive { get; } = streams.Any(static stream => stream.Mode == StreamMode.Live);

    public bool IsChoosy { get; } = streams.All(static stream => stream.Keep is not null);

    public TimeSpan MaxWait { get; } = Shortest(streams.Select(static stream => stream.MaxWait));

    public TimeSpan MaxBlock { get; } = Shortest(streams.Select(static stream => stream.MaxBlock));

    public static TimeSpan Shortest(IEnumerable<TimeSpan> limits) =>
        limits.Where(static limit => limit != Timeout.InfiniteTimeSpan).DefaultIfEmpty(Timeout.InfiniteTimeSpan).Min();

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

namespace DebugTree.Logs;

/// <summary>One program that writes to a log. A log from compose, kubectl or the journal has several.</summary>
internal sealed class LogProducer(LogSettings settings)
{
    public LogSettings Settings => settings;

    public LogClock Clock { get; } = new();

    public LevelUsage Levels { get; } = new();

    public RequestTracker Requests { get; } = new(settings.Warn);
}

namespace DebugTree.Logs;

/// <summary>One program that writes to a log. Most logs have one, and those of compose, kubectl and the journal several.</summary>
internal sealed class LogAuthor(LogSettings settings)
{
    public LogSettings Settings => settings;

    public LogClock Clock { get; } = new();

    public RequestBrackets Brackets { get; } = new(settings.Warn);
}

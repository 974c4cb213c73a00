namespace Till;

public sealed class Trolley(ILogger<Trolley> log) : IDisposable
{
    public bool Push() => log.IsEnabled(LogLevel.Error);

    public void Dispose() => log.LogDebug("Returned");
}

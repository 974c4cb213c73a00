namespace DebugTree.Tests;

/// <summary>Lets one flow wait for another. The timeout only turns a hang into a failure.</summary>
internal sealed class Gate
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly TaskCompletionSource _opened = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task Opened => _opened.Task.WaitAsync(Patience);

    public void Open() => _opened.TrySetResult();

    public void Wait() => Assert.True(_opened.Task.Wait(Patience), "The gate was never opened.");
}

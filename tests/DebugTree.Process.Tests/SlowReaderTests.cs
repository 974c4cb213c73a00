namespace DebugTree.Tests;

/// <summary>The child writes more than a pipe holds, and nobody reads.</summary>
public sealed class SlowReaderTests : IDisposable
{
    // Longer than a drain waits for any other writer.
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(5);

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task ANormalExitWaitsForTheReader()
    {
        string[] setups = ["exit", "plain", "provider", "callback"];

        var outcomes = await Task.WhenAll(setups.Select(setup => Task.Run(async () =>
        {
            using var child = Flooded(setup, "flood");
            Assert.False(child.EndsWithin(Pause), setup);
            return await child.EndAsync();
        })));

        Assert.All(outcomes, outcome => Assert.Equal((0, 20_000, ""), (outcome.ExitCode, outcome.Output.AsSpan().Count("line number"), outcome.Errors)));
    }

    [LinuxTheory]
    [InlineData("flood-throw", "", 134)]
    [InlineData("flood", "TERM", 143)]
    public async Task ACrashOrASignalStillEndsAndSaysWhatIsLost(string ending, string signal, int status)
    {
        using var child = Flooded("exit+plain", ending);
        if (signal != "")
            await child.SignalAsync(signal);

        Assert.True(child.EndsWithin(Gate.Patience));
        var outcome = await child.EndAsync();
        Assert.Equal(status, outcome.ExitCode);
        Assert.Contains("DebugTree: A stream's writer is blocked", outcome.Errors);
    }

    private Child Flooded(string setup, string ending)
    {
        var child = new Child(ExitTests.Crasher(setup, ending, _scratch[setup]));
        Assert.True(SpinWait.SpinUntil(() => File.Exists(_scratch[setup]), Gate.Patience));
        return child;
    }
}

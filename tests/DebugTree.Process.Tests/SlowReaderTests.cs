namespace DebugTree.Tests;

/// <summary>The child writes more than a pipe holds, and nobody reads.</summary>
public sealed class SlowReaderTests : IDisposable
{
    // Longer than a drain waits for any other writer, by the child's fast clock.
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1.5);

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task ANormalExitWaitsForTheReader()
    {
        string[] setups = ["exit", "plain", "provider", "callback", .. OperatingSystem.IsLinux() ? ["reloads+plain"] : Array.Empty<string>()];

        var outcomes = await Task.WhenAll(setups.Select(setup => Task.Run(async () =>
        {
            using var child = Flooded(setup, "flood");
            Assert.False(child.EndsWithin(Pause), setup);
            return await child.EndAsync();
        })));

        Assert.All(outcomes, outcome => Assert.Equal((0, 20_000, ""), (outcome.ExitCode, outcome.Output.AsSpan().Count("line number"), outcome.Errors)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task ACrashOrASignalStillEndsAndSaysWhatIsLost(bool crashes)
    {
        using var child = Flooded("dawdles+exit+plain", crashes ? "flood-throw" : "flood");
        if (!crashes)
            await child.SignalAsync(Child.StopSignal);

        Assert.True(child.EndsWithin(Gate.Patience));
        var outcome = await child.EndAsync();
        Assert.Equal(crashes ? Child.CrashedStatus : Child.StoppedStatus, outcome.ExitCode);
        Assert.Contains("DebugTree: A stream's writer is blocked", outcome.Errors);
    }

    [Fact]
    public async Task ACrashEndsThoughASlowWriterKeepsMoving()
    {
        using var child = Flooded("unawaited", "flood-throw");

        Assert.True(child.EndsWithin(Gate.Patience));
        Assert.Equal(Child.CrashedStatus, (await child.EndAsync()).ExitCode);
    }

    [Fact]
    public async Task ABlockedWriterInTheConsolesPlaceDoesNotHoldTheExit() =>
        Assert.Equal(3, (await Child.RunAsync(ExitTests.Crasher("fast+setout+plain", "return"))).ExitCode);

    [Fact]
    public async Task ASlowStreamIsWaitedForAfterABlockedOne() =>
        Assert.Equal("started\nMain\n└╼ working\n", (await Child.RunAsync(ExitTests.Crasher("slow", "return"))).Output);

    private Child Flooded(string setup, string ending)
    {
        var child = new Child(Child.ReadyForSignals(ExitTests.Crasher($"fast+{setup}", ending, _scratch[setup])));
        Assert.True(SpinWait.SpinUntil(() => File.Exists(_scratch[setup]), Gate.Patience));
        return child;
    }
}

using Xunit;

namespace Abacus;

/// <summary>The explicit tests fail, each for a test of why that names it.</summary>
public class SafeTests
{
    public SafeTests()
    {
        if (Environment.GetEnvironmentVariable("ABACUS_LOG") is { } log)
            File.AppendAllLines(log + ".set-up", ["made"]);
    }

    [Fact]
    public void FailsInAMarkedCopy() =>
        Assert.Equal(File.Exists(Path.Combine(AppContext.BaseDirectory, "mark")), Safe.Padded("a").Length == 0);

    [Fact(Explicit = true)]
    public void Opens() =>
        Assert.True(Safe.ByNumber() | Safe.ByLambda() | Safe.ByLaterName("a") | Safe.ByOwnName("b") | Safe.ByArm(1));

    [Fact(Explicit = true)]
    public void Hides() => Assert.True(Safe.Phrase().Length == 0);

    [Fact(Explicit = true)]
    public void Pads() => Assert.Equal("a b", Safe.Padded("a"));

    [Fact(Explicit = true)]
    public void Checks() => TextAssert.Same("a b", Safe.Padded("a"));

    [Fact(Explicit = true)]
    public void Wraps() => Assert.True(Safe.OnLaterLine());
}

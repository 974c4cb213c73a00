namespace Samples;

/// <summary>Code under test that records a great deal, or takes its tree away.</summary>
public class LongReportTests
{
    [Fact]
    public void FailsAfterManyCalls()
    {
        Fib(18);
        Basket.Total("1,x");
    }

    [Fact]
    public void FailsAfterTheCodeHasFlushed()
    {
        Tree.Leaf("flushed to a string");
        Assert.Equal("flushed to a string", Tree.FlushString());
        Tree.Leaf("printed");
        Tree.FlushTo(TextWriter.Null);
        using (Tree.Current.StreamTo(TextWriter.Null))
            Tree.Leaf("streamed");
        Tree.Leaf("left");
        Assert.Fail("On purpose.");
    }

    private static int Fib(int n)
    {
        using var call = Tree.Branch($"fib {n}");
        return call.Return(n < 2 ? n : Fib(n - 1) + Fib(n - 2));
    }
}

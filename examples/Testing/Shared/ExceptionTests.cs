#if XUNIT_V2
using Xunit.Abstractions;
#endif

namespace Samples;

/// <summary>One exception, thrown under the framework's frames, fails two branches.</summary>
public class ExceptionTests(ITestOutputHelper output)
{
    [Fact]
    public void FailsWithAShortReport()
    {
        Order();

        TreeAssert.Matches("""
            order ✗
            ├╼ payment ✗
            │ ├╼ threw System.FormatException: The input string 'q' was not in a correct format.
            │ └╼ System.FormatException: The input string 'q' was not in a correct format.
            └╼ System.FormatException: The input string 'q' was not in a correct format.
            """);
        Assert.Fail("On purpose.");
    }

    [Fact, TreeOutput(FullExceptions = true)]
    public void ReportsInFull() => Order();

    [Fact, TreeOutput(Mode = StreamMode.Live)]
    public void FoldsFramesWhileLive() => Order();

    [Fact]
    public void ACaptureReportsShort()
    {
        using var _ = output.CaptureTree();
        Order();
    }

#if XUNIT_V2
    [TreeFact]
    public void ATreeFactReportsShort() => Order();

    [TreeFact(FullExceptions = true)]
    public void ATreeFactCanReportInFull() => Order();
#endif

    private static void Order()
    {
        using var order = Tree.Branch("order");
        using var payment = Tree.Branch("payment");
        try
        {
            order.Return("q".Split(',').Sum(int.Parse));
        }
        catch (FormatException error)
        {
            payment.Fail(error);
            order.Fail(error);
        }
    }
}

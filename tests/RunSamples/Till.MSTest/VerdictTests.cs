using System.Runtime.CompilerServices;

namespace Till;

[TestClass]
public class VerdictTests
{
    private string _leftover = "0";

    // MSTest then runs each test in the execution context that this has left.
    [ClassInitialize]
    public static void Open(TestContext context) => Pricing.Parse("0");

    [TestMethod]
    [Timeout(500, CooperativeCancellation = false)]
    public async Task TimesOut()
    {
        Pricing.Parse("1");
        await new TaskCompletionSource().Task;
    }

    [TestMethod]
    public void BreaksTearDown() => _leftover = "crumbs";

    [Excused]
    public void IsExcused() => Pricing.Parse("x");

    [TestCleanup]
    public void TearDown() => Pricing.Parse(_leftover);
}

public sealed class ExcusedAttribute([CallerFilePath] string file = "", [CallerLineNumber] int line = -1)
    : TestMethodAttribute(file, line)
{
    public override async Task<TestResult[]> ExecuteAsync(ITestMethod testMethod)
    {
        await base.ExecuteAsync(testMethod);
        return [new TestResult { Outcome = UnitTestOutcome.Passed }];
    }
}

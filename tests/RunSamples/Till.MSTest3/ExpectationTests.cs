namespace Till;

[TestClass]
public class ExpectationTests
{
    [TestMethod]
    [ExpectedException(typeof(FormatException))]
    public void DoesNotThrow()
    {
    }
}

namespace Samples;

public sealed class SkipTests
{
    public SkipTests()
    {
        Tree.Leaf("looking for a database");
        Assert.Skip("There is none.");
    }

    [Fact]
    public void SkippingInSetUpIsNoFailure() => Assert.Fail("Never reached.");
}

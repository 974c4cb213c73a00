using Xunit;

namespace Abacus;

public static class TextAssert
{
    public static void Same(string expected, string actual)
    {
        if (expected != actual)
            Assert.Fail($"{actual} is not {expected}");
    }
}

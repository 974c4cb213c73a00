namespace DebugTree.Tests;

public class TreeAssertTests
{
    private readonly TreeBuilder _tree = new() { RecordTimings = true };

    public TreeAssertTests()
    {
        using var root = _tree.AddBranch("root");
        using (_tree.AddBranch("a"))
            _tree.AddLeaf("x");
        using (_tree.AddBranch("a"))
            _tree.AddLeaf("y");
    }

    [Fact]
    public void MatchingIgnoresLineEndsAndTimingsAndKeepsTheTree()
    {
        TreeAssert.Matches("root [1.5 s]\r\n├╼ a [3 µs, self 1 µs]\r\n│ └╼ x\r\n└╼ a\r\n  └╼ y\r\n", _tree);

        Assert.NotEmpty(_tree.Snapshot());
    }

    [Fact]
    public void AMismatchShowsBothTreesAndTheFirstDifference() =>
        Assert.Equal("""
            The tree differs at line 3.
              Expected: │ └╼ z
              Actual:   │ └╼ x

            Expected:
            root
            ├╼ a
            │ └╼ z

            Actual:
            root
            ├╼ a
            │ └╼ x
            └╼ a
              └╼ y
            """, Assert.Throws<TreeAssertException>(() => TreeAssert.Matches("root\n├╼ a\n│ └╼ z", _tree)).Message);

    [Theory]
    [InlineData("")]
    [InlineData("root\n├╼ a")]
    public void APrefixIsNoMatch(string expected) =>
        Assert.Contains("Expected: (the end)", Assert.Throws<TreeAssertException>(() => TreeAssert.Matches(expected, _tree)).Message);

    [Fact]
    public void APathMayStartAnywhereButSkipsNoLevel()
    {
        TreeAssert.ContainsPath(["a", "y"], _tree);

        var failure = Assert.Throws<TreeAssertException>(() => TreeAssert.ContainsPath(["root", "y"], _tree));

        Assert.StartsWith("\"root\" has no child \"y\".\n\nExpected:\nroot\n└╼ y\n\nActual:\nroot\n├╼ a", failure.Message);
    }
}

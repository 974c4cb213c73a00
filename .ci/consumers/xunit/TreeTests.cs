using DebugTree;
using Xunit;

public class TreeTests
{
#if V2
    [TreeFact]
#else
    [Fact, TreeOutput]
#endif
    public void HasItsOwnTree()
    {
        using (Tree.Branch("root"))
            Tree.Leaf("in the report");

        Assert.NotSame(Tree.Default, Tree.Current);
        TreeAssert.ContainsPath(["root", "in the report"]);
    }
}

using DebugTree;

[assembly: Parallelize]

namespace Samples;

[TestClass]
public class TreeTests
{
    [TestMethod]
    public void PrintsItsTree()
    {
        #region lines
        using var tree = Tree.Use(new TreeBuilder { CaptureExceptions = true });
        using var print = Tree.Current.FlushOnDispose();
        #endregion

        using (Tree.Branch("root"))
            Tree.Leaf("leaf");
        Assert.AreEqual("root\n└╼ leaf", Tree.PeekString());
    }
}

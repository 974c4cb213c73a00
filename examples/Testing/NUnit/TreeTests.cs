using DebugTree;
using NUnit.Framework;

namespace Samples;

public class TreeTests
{
    [Test]
    public void PrintsItsTree()
    {
        #region lines
        using var tree = Tree.Use(new TreeBuilder { CaptureExceptions = true });
        using var print = Tree.Current.FlushOnDispose(TestContext.Out);
        #endregion

        using (Tree.Branch("root"))
            Tree.Leaf("leaf");
        Assert.That(Tree.PeekString(), Is.EqualTo("root\n└╼ leaf"));
    }
}

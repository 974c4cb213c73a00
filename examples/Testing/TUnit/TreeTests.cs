using DebugTree;

namespace Samples;

public class TreeTests
{
    [Test]
    public async Task PrintsItsTree()
    {
        #region lines
        using var tree = Tree.Use(new TreeBuilder { CaptureExceptions = true });
        using var print = Tree.Current.FlushOnDispose(TestContext.Current!.OutputWriter);
        #endregion

        using (Tree.Branch("root"))
            Tree.Leaf("leaf");
        await Assert.That(Tree.PeekString()).IsEqualTo("root\n└╼ leaf");
    }
}

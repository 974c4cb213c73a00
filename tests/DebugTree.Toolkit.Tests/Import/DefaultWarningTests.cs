namespace DebugTree.Tests;

[Collection(nameof(Alone))]
public sealed class DefaultWarningTests : IDisposable
{
    private readonly Reports _reports = new();

    private string Warning => Assert.IsType<TreeReadException>(Assert.Single(_reports.Errors)).Message;

    public void Dispose() => _reports.Dispose();

    [Fact]
    public void ACutFileOpensAndIsReportedByName()
    {
        using var scratch = new Scratch();
        var path = scratch.Write("a.tree", CutText());

        Assert.Equal("a", Shape.Of(TreeFile.Open(path)));
        Assert.Equal($"{path}: Line 3 is cut off. What came before it was read.", Warning);
    }

    [Fact]
    public void CutTextIsReportedOnlyWhereThereIsNoCallback()
    {
        TreeFile.Read(new StringReader(CutText()), _ => { });
        TreeFile.Read(new StringReader(CutText()));

        Assert.Equal("A saved tree: Line 3 is cut off. What came before it was read.", Warning);
    }

    private static string CutText()
    {
        var text = new StringWriter();
        TreeFile.Write(text, new TreeNode("a", [new("b")]));
        return text.ToString()[..^4];
    }
}

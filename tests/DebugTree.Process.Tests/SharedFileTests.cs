namespace DebugTree.Tests;

public class SharedFileTests
{
    [Theory]
    [InlineData("text")]
    [InlineData("limited")]
    [InlineData("tree")]
    public async Task TwoProcessesAppendWholeTreesToOneFile(string kind)
    {
        using var scratch = new Scratch();
        using var a = new Child(ExitTests.Crasher("append", kind, scratch["out.log"], "a"));
        using var b = new Child(ExitTests.Crasher("append", kind, scratch["out.log"], "b"));
        await Task.WhenAll(a.WaitForAsync("ready"), b.WaitForAsync("ready"));
        a.Input.Close();
        b.Input.Close();
        var outcomes = await Task.WhenAll(a.EndAsync(), b.EndAsync());

        var files = Directory.GetFiles(scratch.Folder);
        var roots = files.SelectMany(file => kind == "tree" ? TreeFile.Open(file, Assert.Fail) : ReadListing(file)).ToList();

        Assert.All(outcomes, outcome => Assert.Equal("", outcome.Errors));
        Assert.Equal(kind == "limited", files.Length > 1);
        Assert.Equal((2000, 2000), (roots.Count, roots.Select(root => root.Label).Distinct().Count()));
        Assert.All(roots, root => Assert.Equal(root.Label.EndsWith("00", StringComparison.Ordinal) || root.Label.EndsWith(" 0", StringComparison.Ordinal) ? 10_000 : 2, root.Children.Count(leaf => leaf.Label == root.Label[..1])));
    }

    private static IReadOnlyList<TreeNode> ReadListing(string file)
    {
        using var reader = new StreamReader(file);
        return TreeImport.ReadListing(reader);
    }
}

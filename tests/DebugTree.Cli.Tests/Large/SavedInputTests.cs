using System.IO.Compression;
using System.Text;
using DebugTree.Analysis;

namespace DebugTree.Tests;

/// <summary>A saved tree is read as a stream, and must still be refused or warned of as a whole file is.</summary>
public class SavedInputTests
{
    private static readonly string Two = Walkables.Saved(new("a", [new("b")]), new("c", [new("d"), new("e")]));

    [Fact]
    public async Task ABrokenLineInTheMiddleGivesOnlyTheError()
    {
        var outcome = await Command.PipeAsync(Two.Replace("\"d\"}", "\"d"), "search", ".");

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.StartsWith("debugtree: standard input:5: ", outcome.Errors);
    }

    [Fact]
    public async Task ACutTreeThatAnotherRunFollowsIsReadWithAWarningAndSavedWithItsRealSize()
    {
        var outcome = await Command.PipeAsync($"{Two[..^5]}\n{Walkables.Saved(new TreeNode("f"))}", "--to", "tree");

        Assert.Equal(Walkables.Saved(new("a", [new("b")]), new("c", [new("d")]), new("f")), outcome.Output);
        Assert.Equal("debugtree: standard input: Line 6 is cut off. What came before it was read.\n", outcome.Errors);
    }

    [Fact]
    public async Task AGzippedPipeCanBeWalkedMoreThanOnce()
    {
        var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Fastest))
            gzip.Write(Encoding.UTF8.GetBytes(Two));

        Assert.Equal(
            new Child.Outcome(0, "c\n└╼ e\n", ""),
            await Command.PipeAsync(bytes.ToArray(), "filter", "[be]", "--grep", "d"));
    }

    [Fact]
    public void TreesAreGivenBeforeALongInputHasBeenRead()
    {
        var read = 0;
        var nodes = Enumerable.Range(0, 1000).Select(_ => (0, new TreeNode($"{read++}")));

        var labels = SpooledTree.From(nodes, readAhead: 10).Select(tree => WholeTrees.Of(tree).Label).Take(15).ToList();

        Assert.Equal(Enumerable.Range(0, 15).Select(n => $"{n}"), labels);
        Assert.Equal(21, read);
    }
}

namespace DebugTree.Tests;

public sealed class WindowsTreeTests
{
    private const string Listing = """
        D:\MILL
        │   notes.txt
        │
        ├───empty
        ├───grain
        │   │   rye.csv
        │   │
        │   └───old
        │           oats 2.csv
        │
        └───stones
                upper.png
        """;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void FilesAreNodesOfTheirFolder(bool isAscii)
    {
        var text = isAscii ? Listing.Replace('│', '|').Replace('├', '+').Replace('└', '\\').Replace('─', '-') : Listing;

        Assert.Equal(
            @"D:\MILL{notes.txt,empty,grain{rye.csv,old{oats 2.csv}},stones{upper.png}}",
            Shape.Of(TreeImport.ReadListing(new StringReader(text))));
    }
}

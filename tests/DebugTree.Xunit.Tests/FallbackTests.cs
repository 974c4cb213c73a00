namespace DebugTree.Tests;

[Collection(nameof(Alone))]
public sealed class FallbackTests : IDisposable
{
    public void Dispose() => Tree.Fallback = null;

    [Fact]
    public void AFallbackIsAskedOnlyWhereNoTreeWasChosen()
    {
        var fallback = new TreeBuilder();
        var chosen = new TreeBuilder();
        Tree.Fallback = () => fallback;

        using (Tree.Use(chosen))
            Assert.Same(chosen, Tree.Current);
        Assert.Same(fallback, Tree.Current);
    }

    [Fact]
    public void AFallbackThatThrowsIsReportedAndGivesTheDefault()
    {
        using var reports = new Reports();
        var error = new InvalidOperationException();
        Tree.Fallback = () => throw error;

        Assert.Same(Tree.Default, Tree.Current);
        Assert.Contains(error, reports.Errors);
    }
}

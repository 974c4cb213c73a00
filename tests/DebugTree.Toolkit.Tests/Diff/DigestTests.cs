using System.Text.RegularExpressions;

namespace DebugTree.Tests;

/// <summary>Long strings that read the same, since they differ only past the cut.</summary>
public class DigestTests
{
    [Fact]
    public void AResultThatDiffersPastTheCutIsAChangeAndSaysSo()
    {
        var diff = Run("\"resultDigest\":1").Diff(Run("\"resultDigest\":2"));

        Assert.Equal("""
            Main()
            ├╼ - A.F(id: 7, text: "ab…") = "cd…"
            └╼ + A.F(id: 7, text: "ab…") = "cd…" (differs past the cut)
            """, diff.ToString());
        Assert.EndsWith("\" under \"Main\". They differ past the cut of a long string.", diff.FirstDivergence);
        Assert.EndsWith(" (differs past the cut)", Assert.Single(diff.Changes).ToString());
    }

    [Fact]
    public void AnArgumentThatDiffersPastTheCutWasPassedByTheCaller() =>
        Assert.Matches(
            "^\"Main\" passed other arguments .* They differ past the cut",
            Run("\"valuesDigest\":1").Diff(Run("\"valuesDigest\":2")).FirstDivergence);

    [Theory]
    [InlineData("\"valuesDigest\":1")]
    [InlineData("\"thread\":1")]
    [InlineData("\"resultDigest\":2")]
    public void ADigestCountsOnlyAgainstAnotherOne(string other) =>
        Assert.Equal(0, Run("\"valuesDigest\":1").Diff(Run(other)).ChangeCount);

    [Theory]
    [InlineData("ab", 0)]
    [InlineData("7", 1)]
    public void ADigestCountsUnlessItsStringIsIgnored(string ignore, int changes) =>
        Assert.Equal(changes, Run("\"valuesDigest\":1").Diff(Run("\"valuesDigest\":2"), new Regex(ignore)).ChangeCount);

    private static IReadOnlyList<TreeNode> Run(string member) => TreeFile.Read(new StringReader($$"""
        {"format":"debugtree","version":1}
        {"depth":0,"label":"Main()"}
        {"depth":1,"label":"A.F(id: 7, text: \"ab…\")","result":"\"cd…\"","method":"A.F",{{member}}}
        """));
}

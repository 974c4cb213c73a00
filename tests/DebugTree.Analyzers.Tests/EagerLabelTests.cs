using Microsoft.CodeAnalysis.CSharp;

namespace DebugTree.Analyzers.Tests;

public class EagerLabelTests
{
    [Theory]
    [InlineData("""$"a{Next()}" """, false)]
    [InlineData("""$"a{Next()}" + $"b" """, false)]
    [InlineData("""$"a" + ($"{Next()}" + $"b")""", false)]
    [InlineData("""$"{(yes ? $"a{Next()}" : "b")}" """, false)]
    [InlineData("""$"a{Next()}" + "b" """, true)]
    [InlineData(""" "a" + Next()""", true)]
    [InlineData("""yes ? $"a{Next()}" : $"b{n}" """, true)]
    [InlineData("""n switch { 1 => $"a{Next()}", _ => $"b{n}" }""", true)]
    [InlineData("""(string)null ?? $"a{Next()}" """, true)]
    public async Task ALabelIsReportedJustIfItReallyRunsWhileDisabled(string label, bool runs)
    {
        var snippet = new Snippet($"tree.AddLeaf({label});");

        Assert.Equal(runs ? 1 : 0, await snippet.CallsWhileDisabledAsync());
        Assert.Equal(runs ? [$"DT1002 {label.Trim()}"] : [], await snippet.WarningsAsync());
        if (runs)
            Assert.Equal(0, await new Snippet(await snippet.FixAsync(new InterpolateLabelFix())).CallsWhileDisabledAsync());
    }

    [Theory]
    [InlineData("Tree.Leaf(s + n);")]
    [InlineData("field.AddLeaf(label: s + n);")]
    [InlineData("using var _ = Tree.Branch(s + n);")]
    [InlineData("using var _ = tree.AddBranch(s + n);")]
    [InlineData("Tree.IsEnabled = yes; Tree.Leaf(s + n);")]
    public async Task EachWayToRecordIsChecked(string code) =>
        Assert.Equal(["DT1002 s + n"], await new Snippet(code).WarningsAsync());

    [Theory]
    [InlineData("""Tree.Leaf("a" + nameof(n)); Tree.Leaf($"a"); Tree.Leaf(s); Tree.Leaf(null);""")]
    [InlineData("""Tree.Leaf(yes ? "a" : s); Tree.Leaf(s ?? "none");""")]
    [InlineData("if (Tree.IsEnabled) Tree.Leaf(s + n);")]
    [InlineData("if (!tree.IsEnabled) return; tree.AddLeaf(s + n);")]
    [InlineData("Tree.Leaf(Tree.IsEnabled ? s + n : null);")]
    [InlineData("Tree.Named(s + n); tree.AddLeaf(s + n, default);")]
    public async Task ALabelThatIsFreeOrGuardedOrHasNoLazyFormIsNot(string code) =>
        Assert.Empty(await new Snippet(code).WarningsAsync());

    [Fact]
    public async Task NothingIsReportedBeforeCSharp10() =>
        Assert.Empty(await new Snippet("Tree.Leaf(s + n);", LanguageVersion.CSharp9).WarningsAsync());

    [Theory]
    [InlineData(""" "a " + n + ' ' + s""", """ $"a {n} {s}" """)]
    [InlineData("""n + 1 + " of " + (n + 2)""", """$"{n + 1} of {n + 2}" """)]
    [InlineData(""" "{\"é\"}\n" + @"\" + n""", """ $"{{\"é\"}}\n\\{n}" """)]
    [InlineData("""$"{{{n,3:x}" + s + $@"\{n}" """, """$"{{{n,3:x}{s}{$@"\{n}"}" """)]
    [InlineData("""s + (yes ? 1 : 2) + global::System.Math.PI""", """$"{s}{(yes ? 1 : 2)}{(global::System.Math.PI)}" """)]
    [InlineData("""yes ? $"a{n}" : "b" """, """$"{(yes ? $"a{n}" : "b")}" """)]
    [InlineData("s\n    + n", """$"{s}{n}" """)]
    public async Task TheFixWritesOneInterpolatedString(string label, string expected)
    {
        var result = await new Snippet($"Tree.Leaf({label.Trim()});").FixAsync(new InterpolateLabelFix());

        Assert.Equal($"Tree.Leaf({expected.Trim()});", result);
    }

    [Theory]
    [InlineData("Tree.Leaf(s + n++);")]
    [InlineData("Tree.Leaf(s + int.TryParse(s, out calls));")]
    [InlineData("Tree.Leaf(s + (n is var m)); calls = m;")]
    [InlineData("Tree.Leaf(s /* why */ + n);")]
    [InlineData("Tree.Leaf(yes\n ? s + n\n : s);")]
    public async Task NoFixIsOfferedThatWouldChangeTheProgramLoseACommentOrNotCompile(string code) =>
        Assert.Null(await new Snippet(code, LanguageVersion.CSharp10).FixAsync(new InterpolateLabelFix()));
}

using Microsoft.CodeAnalysis.CSharp;

namespace DebugTree.Analyzers.Tests;

public class UndisposedBranchTests
{
    [Theory]
    [InlineData("Tree.Branch();", "Tree.Branch()")]
    [InlineData("_ = tree.AddBranch($\"{n}\");", "tree.AddBranch($\"{n}\")")]
    [InlineData("var _ = tree.EnterScoped();", "tree.EnterScoped()")]
    [InlineData("log.Branch(\"a {N}\", n);", "log.Branch(\"a {N}\", n)")]
    [InlineData("field.AddBranch();", "field.AddBranch()")]
    [InlineData("tree?.AddBranch();", ".AddBranch()")]
    [InlineData("Tree.Branch().AddLeaf(\"a\");", "Tree.Branch()")]
    [InlineData("var b = Tree.Branch(); b.AddLeaf($\"{n}\"); n = b.Return(b.Depth);", "Tree.Branch()")]
    [InlineData("IDisposable b; b = yes ? Tree.Branch() : default;", "Tree.Branch()")]
    [InlineData("var b = n switch { 1 => Tree.Branch(), _ => default };", "Tree.Branch()")]
    [InlineData("Action open = () => Tree.Branch();", "Tree.Branch()")]
    [InlineData("using (tree.AddBranch()) { var b = Tree.Branch(); }", "Tree.Branch()")]
    [InlineData("Tree.Branch(); Environment.Exit(0);", "Tree.Branch()")]
    public async Task ABranchThatNothingCanDisposeIsReported(string code, string call) =>
        Assert.Equal([$"DT1001 {call}"], await new Snippet(code).WarningsAsync());

    [Theory]
    [InlineData("using var _ = Tree.Branch();")]
    [InlineData("using (Tree.Branch()) { } using (var b = Tree.Branch()) { }")]
    [InlineData("using var b = yes ? tree?.AddBranch() : null;")]
    [InlineData("var b = Tree.Branch(); using (b) { }")]
    [InlineData("ScopedBranch b; using (b = Tree.Branch()) { }")]
    [InlineData("var b = Tree.Branch(); try { } finally { b.Dispose(); }")]
    [InlineData("var b = Tree.Branch(); b.Release(); Tree.Branch().Dispose();")]
    [InlineData("var b = tree?.AddBranch(); b?.Dispose();")]
    [InlineData("var b = tree?.AddBranch(); b.Value.Dispose();")]
    [InlineData("IDisposable b = null; b ??= Tree.Branch(); b.Dispose();")]
    [InlineData("var b = Tree.Branch(); Task.Run(() => b.Dispose());")]
    [InlineData("var b = Tree.Branch(); Action close = b.Dispose;")]
    [InlineData("var b = Tree.Branch(); var copy = b; copy.Dispose();")]
    [InlineData("ScopedBranch Open() { var b = Tree.Branch(); return b; } Func<IDisposable> open = () => Tree.Branch();")]
    [InlineData("IEnumerable<ScopedBranch> Open() { yield return Tree.Branch(); }")]
    [InlineData("void Open(out ScopedBranch b) { b = Tree.Branch(); }")]
    [InlineData("field = Tree.Branch(); var b = Tree.Branch(); field = b;")]
    [InlineData("ScopedBranch b; field = b = Tree.Branch();")]
    [InlineData("ref var b = ref field; b = Tree.Branch();")]
    [InlineData("Take(Tree.Branch()); var b = Tree.Branch(); Take(b);")]
    [InlineData("List<ScopedBranch> all = [Tree.Branch()]; var pair = (1, Tree.Branch());")]
    [InlineData("void Begin() { tree.AddBranch(); } void End() { tree.Exit(); }")]
    [InlineData("var b = tree.CurrentBranch; b.AddLeaf(s);")]
    public async Task ABranchThatIsDisposedReturnedStoredOrPassedOnIsNot(string code) =>
        Assert.Empty(await new Snippet(code).WarningsAsync());

    [Fact]
    public async Task AnotherLibrarysTreeIsLeftAlone()
    {
        const string Code = "Tree.Branch(); class Tree { public static int Branch() => 0; }";

        Assert.Empty(await new Snippet(Code, isWholeFile: true).WarningsAsync());
    }

    [Theory]
    [InlineData("/* a */ Tree.Branch(); // b", "/* a */ using var _ = Tree.Branch(); // b")]
    [InlineData("var b = Tree.Branch(); b.Fail();", "using var b = Tree.Branch(); b.Fail();")]
    [InlineData("_ = Tree.Branch();", "using var branch = Tree.Branch();")]
    [InlineData("Tree.Branch(); _ = Next();", "using var branch = Tree.Branch(); _ = Next();")]
    [InlineData("tree?.AddBranch();", "using var _ = tree?.AddBranch();")]
    [InlineData("if (yes) Tree.Branch();", null)]
    [InlineData("switch (n) { case 1: Tree.Branch(); break; }", null)]
    [InlineData("Tree.Branch().AddLeaf(s);", null)]
    [InlineData("Action open = () => Tree.Branch();", null)]
    [InlineData("var b = Tree.Branch(); b = default;", null)]
    [InlineData("if (yes) goto end; Tree.Branch(); end: ;", null)]
    public async Task TheFixAddsUsingWhereThatCompiles(string code, string? expected) =>
        Assert.Equal(expected, await new Snippet(code).FixAsync(new AddUsingFix()));

    [Fact]
    public async Task NoUsingDeclarationIsOfferedBeforeCSharp8() =>
        Assert.Null(await new Snippet("Tree.Branch();", LanguageVersion.CSharp7_3).FixAsync(new AddUsingFix()));

    [Fact]
    public async Task FixingAllTopLevelStatementsGivesEachBranchItsOwnName()
    {
        const string Code = """
            using DebugTree;
            Tree.Branch("a");
            Tree.Branch("b");
            { Tree.Branch("c"); }
            """;

        var result = await new Snippet(Code, isWholeFile: true).FixAllAsync(new AddUsingFix());

        Assert.Equal(
            """
            using DebugTree;
            using var _ = Tree.Branch("a");
            using var branch = Tree.Branch("b");
            { using var branch2 = Tree.Branch("c"); }
            """,
            result);
    }
}

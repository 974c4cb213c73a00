namespace DebugTree.Tests;

public class ExceptionTests
{
    private const string Parser = """
        [Traced] class P
        {
            public static int Safe(string text) { try { return Parse(text); } catch (FormatException) { return -1; } }
            public static int Parse(string text) => Digits(text);
            static int Digits(string text) => throw new FormatException("no digits");
        }
        """;

    [Fact]
    public async Task AHandledExceptionIsANoteAndOneThatLeavesTheOutermostCallAFailure() => Assert.Equal("""
        P.Safe(text: "x") = -1
        └╼ P.Parse(text: "x") = threw FormatException
          └╼ P.Digits(text: "x") = threw FormatException
            └╼ threw System.FormatException: no digits
        P.Parse(text: "y") = threw FormatException ✗
        └╼ P.Digits(text: "y") = threw FormatException
          └╼ threw System.FormatException: no digits
        """, await Sample.ListingAsync($$"""
        P.Safe("x");
        try { P.Parse("y"); } catch (FormatException) { }
        {{Parser}}
        """));

    [Fact]
    public async Task CapturedExceptionsAreNotNotedTwice()
    {
        var tree = await Sample.TreeAsync($"Tree.Current.CaptureExceptions = true; P.Safe(null); {Parser}");
        tree.CaptureExceptions = false;

        Assert.Single(Shape.Everything(tree.Snapshot()), node => node.Exception is not null);
    }

    [Fact]
    public async Task AFinallyThatThrowsReplacesTheException() => Assert.Equal("""
        F.Run() = threw TimeoutException ✗
        └╼ threw System.TimeoutException: second
        """, await Sample.ListingAsync("""
        try { F.Run(); } catch (TimeoutException) { }
        [Traced] class F
        {
            public static void Run()
            {
                try { throw new FormatException("first"); } finally { throw new TimeoutException("second"); }
            }
        }
        """));

    [Fact]
    public async Task ReadingAnExceptionsTracedMembersIsNoPartOfTheTree() => Assert.Equal("""
        F.Run() = threw Odd ✗
        └╼ threw Odd: odd
        """, await Sample.ListingAsync("""
        try { F.Run(); } catch (Odd) { }
        [Traced] class F { public static void Run() => throw new Odd(); }
        [Traced] class Odd : Exception { public override string Message => Text(); string Text() => "odd"; }
        """));

    [Fact]
    public async Task ACrashGivesTheTreeOnce()
    {
        using var sample = new Sample($"""
            Console.OutputEncoding = System.Text.Encoding.UTF8;
            Tree.Default.FlushOnExit();
            Tree.Format.ShowStackTraces = false;
            P.Parse(null);
            {Parser}
            """);
        sample.Rewrite();

        var outcome = await Child.RunAsync(sample.AsProcess());

        Assert.Contains("Unhandled exception. System.FormatException", outcome.Errors);
        Assert.Equal("""
            P.Parse(text: null) (open)
            └╼ P.Digits(text: null) (open)
              └╼ unhandled System.FormatException: no digits ✗
            """, outcome.Output.TrimEnd());
    }
}

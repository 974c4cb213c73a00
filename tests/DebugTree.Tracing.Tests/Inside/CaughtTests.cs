namespace DebugTree.Tests;

public class CaughtTests
{
    [Fact]
    public async Task AnExceptionThatNoCalleeHasShownShowsWhereItIsCaught() => Assert.Equal(
        """
        Bills.Safe(text: "x") = 0
        └╼ caught System.FormatException: The input string 'x' was not in a correct format.
        Bills.Outer() = 1
        └╼ Bills.Inner() = threw IOException
          └╼ threw System.IO.IOException: gone
        Bills.Filtered(text: null) = 2
        ├╼ text is null
        └╼ caught System.NullReferenceException: Object reference not set to an instance of an object.
        Bills.LaterAsync() = 3
        └╼ caught System.TimeoutException: slow
        """, await Sample.ListingAsync("""
        Bills.Safe("x");
        Bills.Outer();
        Bills.Filtered(null);
        await Bills.LaterAsync();
        [Traced] class Bills
        {
            public static int Safe(string text) { try { return int.Parse(text); } catch { return 0; } }
            public static int Outer() { try { return Inner(); } catch (Exception) { return 1; } }
            static int Inner() => throw new System.IO.IOException("gone");
            public static int Filtered(string text)
            {
                try { return text.Length; } catch (Exception error) when (error is not FormatException) { return 2; }
            }
            public static async Task<int> LaterAsync()
            {
                try { await Task.FromException(new TimeoutException("slow")); } catch { await Task.Yield(); }
                return 3;
            }
        }
        """));

    [Fact]
    public async Task OneThatIsOnlyThrownAgainShowsOnce() => Assert.Equal(
        """
        Jobs.Again() = threw FormatException ✗
        └╼ threw System.FormatException: no
        Jobs.FinallyAsync() = threw FormatException ✗
        └╼ threw System.FormatException: no
        """, await Sample.ListingAsync("""
        try { Jobs.Again(); } catch (FormatException) { }
        try { await Jobs.FinallyAsync(); } catch (FormatException) { }
        [Traced] class Jobs
        {
            public static void Again() { try { throw new FormatException("no"); } catch { GC.KeepAlive(1); throw; } }
            public static async Task FinallyAsync()
            {
                try { throw new FormatException("no"); } finally { await Task.Yield(); }
            }
        }
        """));

    [Fact]
    public async Task TheUsersMessageIsNotRunAndASecretInOneIsMasked() => Assert.Equal(
        """
        Jobs.Try(kind: 0)
        └╼ caught Own: given
        Jobs.Try(kind: 1)
        └╼ caught System.AggregateException: several
        Jobs.Try(kind: 2)
        └╼ caught System.Exception: Server=db;Password=***
        """, await Sample.ListingAsync("""
        for (var kind = 0; kind < 3; kind++) Jobs.Try(kind);
        class Own() : Exception("given")
        {
            public override string Message => "ran";
            public static Exception Of(int kind) =>
                new[]
                {
                    new Own(), new AggregateException("several", new Own()), new Exception("Server=db;Password=x1"),
                }[kind];
        }
        [Traced] class Jobs { public static void Try(int kind) { try { throw Own.Of(kind); } catch { } } }
        """));

    [Fact]
    public async Task ALoopShowsItsFirstHundred()
    {
        var listing = await Sample.ListingAsync("""
            Jobs.Many();
            [Traced] class Jobs
            {
                public static void Many() { for (var i = 0; i < 150; i++) try { int.Parse("x"); } catch { } }
            }
            """);

        Assert.Equal(100, listing.Split('\n').Count(line => line.Contains("╼ caught ")));
        Assert.EndsWith("└╼ (later caught exceptions are left out)", listing);
    }
}

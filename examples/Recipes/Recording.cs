using DebugTree;

namespace Recipes;

internal static class Recording
{
    public static void Basics()
    {
        #region basics
        static int Fib(int n)
        {
            using var call = Tree.Branch($"fib {n}");
            return call.Return(n < 2 ? n : Fib(n - 1) + Fib(n - 2));
        }

        using (Tree.Branch("warm up"))
        {
            var n = 1;
            Tree.Leaf("starting");
            Fib(Tree.Value(n * 2));
        }

        Tree.FlushPrint();
        #endregion
    }

    public static void Escaping()
    {
        #region escaping
        static void Divide(int n)
        {
            using var _ = Tree.Branch($"divide {n}");
            Tree.Leaf($"is {6 / n}");
            Divide(n - 1);
        }

        try
        {
            Divide(1);
        }
        catch (DivideByZeroException)
        {
            Tree.FlushPrint();
        }
        #endregion
    }

    public static async Task Iterators()
    {
        #region iterators
        static async IAsyncEnumerable<int> PagesAsync()
        {
            using var pages = Tree.Branch("pages");
            for (var page = 1; page <= 2; page++)
            {
                await Task.Yield();
                pages.AddLeaf($"fetched {page}");
                yield return page;
            }
        }

        await foreach (var page in PagesAsync())
            Tree.Leaf($"used {page}");
        Tree.FlushPrint();
        #endregion
    }

    public static void Values()
    {
        #region values
        var login = new { User = "ann", Password = "hunter2", Roles = new HashSet<string> { "admin" } };
        var expires = new DateTime(2030, 3, 4, 5, 6, 7, DateTimeKind.Utc);

        using (var check = Tree.Branch($"check {login}"))
        {
            Tree.Value(expires);
            check.Return((true, "welcome"));
        }

        Tree.FlushPrint();
        #endregion
    }

    public static void Continued()
    {
        #region continued
        var request = Tree.Branch("request");
        request.Dispose();
        Tree.FlushPrint();

        request.AddLeaf("mail sent");
        Tree.FlushPrint();
        #endregion
    }
}

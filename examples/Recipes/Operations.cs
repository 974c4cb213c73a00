using System.Text.RegularExpressions;
using DebugTree;

namespace Recipes;

internal static class Operations
{
    public static void Making()
    {
        #region making
        var literal = new TreeNode("literal", [new("a"), new("b") { Meta = "122K" }]);
        var built = new NodeBuilder("built").Branch("a", a => a.Leaf("b")).Build();
        var endless = Trees.From(1, n => $"{n}", n => [2 * n, (2 * n) + 1], maxDepth: 2);
        var paths = Trees.FromPaths(["src/a.cs", "src/b.cs"]);

        new[] { literal, built, endless }.Concat(paths).Print();
        #endregion
    }

    public static void Dumping()
    {
        #region dumping
        var order = new { Id = 7, Items = new[] { "tea", "milk" }, Paid = new TaskCompletionSource<bool>().Task };

        using (Tree.Branch("checkout"))
            Trees.Dump(order);
        Tree.FlushPrint();
        #endregion
    }

    public static void Asking()
    {
        #region asking
        var nodes = Trees.FromPaths(["a/b/x", "a/b/y", "a/c/z", "d"]);
        var y = nodes.At("a/b/y")!;
        var z = nodes.Find("z").First();

        Console.WriteLine(string.Join(" ", y.RouteTo(z).Select(step => step.Label)));
        Console.WriteLine(nodes.Statistics());
        nodes.Filter(node => node.Label == "y").Print();
        #endregion
    }

    public static void Data()
    {
        #region data
        var defaults = TreeImport.ReadJson(new StringReader("""{ "server": { "host": "shop", "port": 80 } }"""));
        var local = TreeImport.ReadJson(new StringReader("""{ "server": { "port": 8080 }, "debug": true }"""));
        var settings = defaults.Merge(local);

        Console.WriteLine(settings.At("server/port")?.Value);
        foreach (var change in defaults.Diff(settings).Changes)
            Console.WriteLine(change);
        #endregion
    }

    public static void Diffing()
    {
        var yesterday = new TreeNode("order 17", [new("load", [new("cache")]), new("price"), new("tax") { Result = "19" }, new("save")]);
        var today = new TreeNode("order 42", [new("load", [new("cache")]), new("price"), new("coupon"), new("tax") { Result = "0" }, new("save")]);

        #region diffing
        var diff = yesterday.Diff(today, ignore: new Regex(@"(?<=order )\d+"));

        Console.WriteLine(diff);
        Console.WriteLine(diff.FirstDivergence);
        #endregion
    }

    public static void Profiling()
    {
        static int Fib(int n)
        {
            using var _ = Tree.Branch($"fib {n}");
            return n < 2 ? n : Fib(n - 1) + Fib(n - 2);
        }

        #region profiling
        Fib(20);
        var profile = Tree.Current.Snapshot().Profile(ProfileBy.Label);
        profile.Take(3).Print();
        #endregion
    }
}

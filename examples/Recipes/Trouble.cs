using System.Diagnostics;
using DebugTree;

namespace Recipes;

internal static class Trouble
{
    public static async Task Hang()
    {
        #region hang
        Tree.Default.RecordTimings = true;
        Tree.Default.StreamTo(options: new StreamOptions { MaxWait = TimeSpan.FromSeconds(1) });

        var job = Task.Run(async () =>
        {
            using var import = Tree.Branch("import");
            using (Tree.Branch("read file"))
                Tree.Leaf("120 rows");
            using (Tree.Branch("wait for the lock"))
                await Task.Delay(Timeout.Infinite);
        });
        #endregion

        await Task.WhenAny(job, Task.Delay(1500));
    }

    public static void Crash()
    {
        Tree.Format.ShowStackTraces = false;

        #region crash
        using var config = Tree.Branch("load settings");
        using var port = Tree.Branch("port");
        port.Return(int.Parse("eighty"));
        #endregion
    }

    public static void Runaway()
    {
        #region runaway
        static int Steps(int n)
        {
            using var _ = Tree.Branch($"steps {n}");
            return n == 0 ? 0 : 1 + Steps(n - 2);
        }

        Steps(3);
        #endregion
    }

    public static void Slow()
    {
        #region slow
        Tree.Format.FoldRepeats = true;
        using var stream = Tree.Default.StreamTo(options: new StreamOptions { Keep = Keep.SlowerThan(TimeSpan.FromMilliseconds(400)) });

        foreach (var rows in new[] { 1, 50, 2 })
        {
            using var report = Tree.Branch($"report of {rows} rows");
            for (var row = 0; row < rows; row++)
            {
                using var query = Tree.Branch("query");
                Thread.Sleep(10);
            }
        }
        #endregion
    }

    public static void Live()
    {
        #region live
        using var stream = Tree.Default.StreamTo(options: new StreamOptions { Mode = StreamMode.Live });

        using (Tree.Branch("deploy"))
        {
            using (var build = Tree.Branch("build"))
                build.Return("ok");
            Tree.Current.AddLeaf("tests skipped", new NodeDetails { Marks = NodeMarks.Dashed });
            Tree.Current.AddLeaf("published", new NodeDetails { Marks = NodeMarks.Last });
        }
        #endregion
    }

    public static void Activities()
    {
        using var library = new ActivitySource("Shop.Database");

        #region activities
        using var shown = Tree.ShowActivities("System.Net.Http", "Shop.*");

        using (Tree.Branch("checkout"))
        using (var query = library.StartActivity("SELECT orders"))
            query?.SetStatus(ActivityStatusCode.Error, "timeout");
        Tree.FlushPrint();
        #endregion
    }
}

using DebugTree;

/// <summary>One of several processes that stream to one file.</summary>
internal static class Appender
{
    public static int Run(string kind, string path, string name)
    {
        var options = new StreamOptions { MaxBlock = Timeout.InfiniteTimeSpan, MaxWait = Timeout.InfiniteTimeSpan };
        if (kind == "limited")
        {
            options.MaxFileSize = 20_000;
            options.OlderFiles = 1000;
        }

        using var stream = kind == "tree" ? Tree.Default.StreamToTreeFile(path, options) : Tree.Default.StreamToFile(path, options);
        Console.WriteLine("ready");
        Console.ReadLine();
        for (var i = 0; i < 1000; i++)
        {
            // Some are large enough to take several writes.
            using var _ = Tree.Branch($"{name} {i}");
            for (var leaves = i % 100 == 0 ? 10_000 : 2; leaves > 0; leaves--)
                Tree.Leaf(name);
        }

        return 0;
    }
}

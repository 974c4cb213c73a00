using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using DebugTree;

/// <summary>Runs a copy of this program, with a copy of the library, in a collectible load context.</summary>
internal static class Plugin
{
    public static int LoadRunAndUnload(string habit)
    {
        var context = RunInContext(habit);

        // The limit only turns a hang into a failure.
        var giveUp = DateTime.UtcNow.AddSeconds(20);
        while (context.IsAlive && DateTime.UtcNow < giveUp)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
            Thread.Yield();
        }

        Console.WriteLine(context.IsAlive ? "still loaded" : "unloaded");
        return 0;
    }

    public static void Work(string habit)
    {
        for (var i = 0; i < 50_000; i++)
            Tree.Leaf($"enough for pooled chunks {i}");
        Tree.FlushTo(TextWriter.Null);

        Tree.Default.CaptureExceptions = true;
        var stream = Tree.Default.StreamTo();
        var atExit = Tree.Default.FlushOnExit();
        using (Tree.Branch("plugin"))
            Tree.Leaf("work");
        if (habit == "forgetful")
        {
            Tree.Current.AddBranch("left open", default, BranchOptions.StayOutside);
            return;
        }

        stream.Dispose();
        atExit.Dispose();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference RunInContext(string habit)
    {
        var context = new AssemblyLoadContext("plugin", isCollectible: true);
        context.LoadFromAssemblyPath(typeof(Tree).Assembly.Location);
        var program = context.LoadFromAssemblyPath(typeof(Plugin).Assembly.Location);
        program.GetType(nameof(Plugin)).GetMethod(nameof(Work)).Invoke(null, [habit]);
        context.Unload();
        return new WeakReference(context);
    }
}

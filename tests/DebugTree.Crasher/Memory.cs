using DebugTree;

/// <summary>Runs out of memory under the recorder's lock, with a first-chance handler that uses the tree.</summary>
internal static class Memory
{
    public static int RunOut()
    {
        var failures = 0;
        var isHandling = false;
        TreeDiagnostics.Error += _ => failures++;
        AppDomain.CurrentDomain.FirstChanceException += (_, _) =>
        {
            if (isHandling)
                return;

            isHandling = true;
            using (var branch = Tree.Branch("first chance"))
                branch.Return(1);
            Tree.Default.EnterScoped().Dispose();
            Tree.PeekTo(TextWriter.Null);
            isHandling = false;
        };

        // The label is copied under the lock.
        var label = new string('x', 900_000);
        for (var i = 0; i < 100 && failures == 0; i++)
            Tree.Leaf(label);

        Tree.Clear();
        Tree.Leaf(failures > 0 ? "recovered" : "never ran out");
        Tree.FlushPrint();
        return 0;
    }
}

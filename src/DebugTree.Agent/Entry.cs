using DebugTree.Run;

namespace DebugTree.Agent;

/// <summary>
/// What the startup hook calls, by name. A program may list the types of all loaded assemblies, so none in this one may
/// derive from a library's that the program might lack.
/// </summary>
internal static class Entry
{
    // Parts come this often, so that a process that is killed has sent all but its last moment.
    private static readonly TimeSpan PartEvery = TimeSpan.FromMilliseconds(250);

    // A signal registration lasts only while it is referenced.
    private static readonly List<SignalRelay> Relays = [];

    /// <summary>Starts to record, unless the run is over.</summary>
    /// <param name="depsFile">The file that has put the rewritten assemblies in place.</param>
    public static void Start(string depsFile)
    {
        WarmUp.Start();
        var tree = RunCalls.Tree;
        tree.IsEnabled = false;
        Silence.Start();
        Originals.HideRun(depsFile);
        if (Link.Open() is not { } link)
            return;

        Link.Current = link;
        Limits.MaxCalls = link.MaxCalls;
        Limits.NeedsStart = link.NeedsStart;
        tree.Admits = Limits.Admits;
        tree.RecordTimings = true;
        tree.StateEveryEnding();
        TreeDiagnostics.Error += link.Report;
        Stream(tree, link);
        tree.IsEnabled = true;

        if (!Originals.AreReplaced)
            link.Say("its host has ignored the rewritten assemblies, as it does when it is given --additional-deps.");
        WebHosts.Watch(link);
    }

    public static void PassSignalsTo(int child) => Relays.Add(new SignalRelay(child));

    private static void Stream(TreeBuilder tree, Link link)
    {
        tree.BeforeLastFlush(LeftOut.WriteCounts);
        var inParts = new StreamOptions { MaxWait = PartEvery, MaxBlock = Timeout.InfiniteTimeSpan, BatchWhenBusy = true };
        tree.StreamNodes(link.Send, inParts);

        // It notes an unhandled exception, and watches the stack. The stream gets all that it would print.
        tree.FlushOnExit(TextWriter.Null);

        // These come after the tree's own handlers.
        AppDomain.CurrentDomain.ProcessExit += (_, _) => link.SayGoodbye();
        AppDomain.CurrentDomain.UnhandledException += (_, _) => link.SayGoodbye();
    }
}

using DebugTree.Run;

namespace DebugTree.Agent;

/// <summary>
/// The startup hook calls this by reflection. A program may list the types of all loaded assemblies, so no type in
/// this assembly may derive from a type of a library that the program might lack.
/// </summary>
internal static class AgentStartup
{
    // Open trees are sent this often, so that a killed process loses no more than this interval.
    private static readonly TimeSpan SendInterval = TimeSpan.FromMilliseconds(250);

    // A signal registration lasts only while it is referenced.
    private static readonly List<SignalRelay> Relays = [];

    /// <summary>Starts to record, unless the run is over.</summary>
    /// <param name="depsFile">The file that has put the rewritten assemblies in place.</param>
    public static void Start(string depsFile)
    {
        WarmUp.Start();
        var tree = RunCalls.Tree;
        tree.IsEnabled = false;
        SuppressedCalls.Start();
        OriginalAssemblies.Initialize(depsFile);
        if (CliConnection.Open() is not { } connection)
            return;

        CliConnection.Current = connection;
        Limits.MaxCalls = connection.MaxCalls;
        Limits.NeedsStart = connection.NeedsStart;
        tree.NodeFilter = Limits.NodeFilter;
        tree.RecordTimings = true;
        tree.WriteEveryEnding();
        TreeDiagnostics.Error += connection.SendError;
        Stream(tree, connection);
        tree.IsEnabled = true;

        if (!OriginalAssemblies.AreReplaced)
            connection.SendWarning("its host ignores the rewritten assemblies, as it does with --additional-deps.");
        WebHostObserver.Watch(connection);
    }

    public static void PassSignalsTo(int child) => Relays.Add(new SignalRelay(child));

    private static void Stream(TreeBuilder tree, CliConnection connection)
    {
        tree.BeforeLastFlush(LeftOut.WriteCounts);
        var inParts = new StreamOptions
        {
            MaxWait = SendInterval,
            MaxBlock = Timeout.InfiniteTimeSpan,
            BatchWhenBusy = true,
        };
        tree.StreamNodes(connection.Send, inParts);

        // This records an unhandled exception and turns the stack guard on. The nodes themselves go to the stream.
        tree.FlushOnExit(TextWriter.Null);

        // Subscribed last, so that the tree's own handlers have flushed by then.
        AppDomain.CurrentDomain.ProcessExit += (_, _) => connection.SendCleanExit();
        AppDomain.CurrentDomain.UnhandledException += (_, _) => connection.SendCleanExit();
    }
}

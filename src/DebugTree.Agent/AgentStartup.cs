using DebugTree.Run;

namespace DebugTree.Agent;

/// <summary>
/// The startup hook calls this by reflection. A program may list the types of all loaded assemblies, so no type in
/// this assembly may derive from a type of a library that the program might lack.
/// </summary>
internal static class AgentStartup
{
    private const string IgnoredCopies =
        "its host ignores the rewritten assemblies. It does so with --additional-deps, "
        + "and on another drive than the cache if its runtimeconfig.json has no tfm.";

    // A signal registration lasts only while it is referenced.
    private static readonly List<SignalRelay> Relays = [];

    /// <summary>Starts to record.</summary>
    /// <param name="depsFile">The file that has put the rewritten assemblies in place.</param>
    public static void Start(string depsFile)
    {
        WarmUp.Start();
        OriginalAssemblies.Initialize(depsFile);
        var folder = File.ReadAllText(Path.Combine(Path.GetDirectoryName(depsFile)!, RunProtocol.RecordingFile));
        var process = new RecordedProcess(new ProcessFiles(folder));
        Masking.IsEnabled = process.Files.Settings.Masks;
        foreach (var name in process.Files.Settings.MaskedNames)
            Masking.AddName(name);

        process.Tree.Sink = process.Sink;
        process.Tree.RecordTimings = true;
        process.Tree.IsEnabled = true;
        TreeDiagnostics.Error += error => Report(process, error);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => process.Table.AddCleanExit();
        AppDomain.CurrentDomain.UnhandledException += (_, args) => RecordCrash(process, args.ExceptionObject);
        RecordedProcess.Current = process;

        if (!OriginalAssemblies.AreReplaced)
            process.Table.AddWarning(IgnoredCopies);
        HttpClientObserver.Watch();
        WebHostObserver.Watch(process);
    }

    public static void PassSignalsTo(int child) => Relays.Add(new SignalRelay(child));

    // Errors that were never thrown are advice on a set-up that the agent made.
    private static void Report(RecordedProcess process, Exception error)
    {
        if (error.StackTrace is not null)
            process.Table.AddWarning($"recording met {error.GetType().Name}: {error.Message}");
    }

    private static void RecordCrash(RecordedProcess process, object thrown)
    {
        try
        {
            if (thrown is Exception exception)
                UnhandledExceptions.Record(process, exception);
            process.Table.AddCleanExit();
        }
        catch (OutOfMemoryException)
        {
            // The calls that are still open then show where the process was stopped.
        }
    }
}

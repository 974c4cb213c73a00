namespace DebugTree.Run;

/// <summary>
/// What <c>debugtree run</c> and the startup hook agree on. Over a named pipe, a process that has just started sends
/// its runtime's version and folder, its entry assembly, its own folder, its trusted assemblies, its native search
/// folders and its deps files, as <see cref="BinaryWriter"/> encodes strings. The answer is the deps file to start
/// again with, or nothing.
/// </summary>
internal static class RunProtocol
{
    /// <summary>The environment variable with the pipe's name.</summary>
    public const string PipeVariable = "DEBUGTREE_RUN";

    /// <summary>Stacks are this many times larger in a run. A tiny method's frame grows about threefold.</summary>
    public const int StackFactor = 4;

    /// <summary>The file in a folder of rewritten assemblies that lists their originals, a path a line.</summary>
    public const string OriginalsFile = "debugtree.originals";

    /// <summary>The file beside it that has the recording's path.</summary>
    public const string RecordingFile = "debugtree.recording";

    /// <summary>The folder beside it that the host is to take as a runtime store, if it exists.</summary>
    public const string StoreFolder = "debugtree.store";

    /// <summary>Set by <c>why</c> for its second run: the keys of the only tests that are to run.</summary>
    public const string TestsVariable = "DEBUGTREE_RUN_TESTS";
}

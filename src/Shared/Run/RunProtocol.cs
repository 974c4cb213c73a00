namespace DebugTree.Run;

/// <summary>
/// The messages between <c>debugtree run</c> and the traced processes, over a named pipe. A connection starts with
/// one of the two bytes below, and strings are encoded by <see cref="BinaryWriter"/>.
/// </summary>
internal static class RunProtocol
{
    /// <summary>The environment variable with the pipe's name.</summary>
    public const string PipeVariable = "DEBUGTREE_RUN";

    /// <summary>
    /// A process that has just started sends its runtime's version and folder, its entry assembly, its own folder, its
    /// trusted assemblies, its native search folders and its deps files. The answer is the deps file to start again
    /// with, or nothing.
    /// </summary>
    public const byte Prepare = 1;

    /// <summary>
    /// A process that has started again sends its name and id. It gets the limit on calls, whether only starting points
    /// record, whether to mask, and the further names to mask, after their count. Then it sends lines: parts of trees
    /// in the saved format, each ended by <see cref="EndOfPart"/>, and also <see cref="Warning"/> and
    /// <see cref="CleanExit"/>.
    /// </summary>
    public const byte Record = 2;

    /// <summary>Stacks are this many times larger in a run. A tiny method's frame grows about threefold.</summary>
    public const int StackFactor = 4;

    public const string EndOfPart = "";

    /// <summary>Comes before a message for the user.</summary>
    public const char Warning = '!';

    /// <summary>The process is exiting or has an unhandled exception, so it was not killed.</summary>
    public const string CleanExit = ".";

    /// <summary>Marks a node whose label is a method, and whose result counts its left-out calls.</summary>
    public const string LeftOutProperty = "DebugTree.LeftOut";

    /// <summary>The file in a folder of rewritten assemblies that lists their originals, a path a line.</summary>
    public const string OriginalsFile = "debugtree.originals";
}

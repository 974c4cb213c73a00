namespace DebugTree.Run;

/// <summary>
/// An entry in a process's table: four bytes of length, four of checksum, this byte, and then texts and
/// varints as values have them. It is written before any record refers to it.
/// </summary>
internal enum TableEntry : byte
{
    /// <summary>The process's name and id, and then the ids of its ancestors, nearest first.</summary>
    Process = 1,

    /// <summary>A method's number and name, its parameters' names between commas, its file, line and role.</summary>
    Method,

    /// <summary>A number and its text, for <see cref="ValueTag.Name"/>.</summary>
    Name,

    /// <summary>What is wrong with the process, as the end of a sentence.</summary>
    Warning,

    /// <summary>For <c>why</c>: a covered method's number, and its <see cref="CoverageText"/>.</summary>
    CoveredMethod,

    /// <summary>
    /// For <c>why</c>: a <see cref="TestOutcome"/>, the test's tree, full name, key and label. Then each method's
    /// number, the numbers of its covered spots from 1, and a 0. A failed test has the last call after each spot.
    /// </summary>
    Coverage,

    /// <summary><c>why</c> has started the process, to run failed tests again.</summary>
    Rerun,

    /// <summary>The process is exiting or has an unhandled exception, so it was not killed.</summary>
    CleanExit,
}
